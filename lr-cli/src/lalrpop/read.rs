//! Reads the syntax of LALRPOP 0.23, which includes that of earlier releases.

use super::ast::{
    Action, Alternative, Associativity, Condition, Conversion, Element, File, Header, MatchEntry, Position, Predicate,
    Rule, Selection, Spelling, Symbol, SymbolKind,
};
use super::cursor::Cursor;
use super::problem::{Problem, Result};
use super::scan::Kind;

/// For symbols and conditions. The macro takes no deeper symbols.
pub const MAX_DEPTH: usize = 64;

/// Each symbol of a macro is looked for among them.
const MAX_PARAMETERS: usize = 64;

#[derive(Default)]
struct Attributes {
    predicates: Vec<Predicate>,
    is_inline: bool,
    level: Option<u32>,
    associativity: Option<Associativity>,
}

pub fn file(text: &str) -> Result<File> {
    let (mut file, cursor) = (File::default(), &mut Cursor::new(text)?);
    while cursor.at("#!") || cursor.at("use") {
        preamble_line(cursor, &mut file)?;
    }
    file.header = header(cursor)?;
    while cursor.kind().is_some() {
        if cursor.at("use") {
            preamble_line(cursor, &mut file)?;
        } else if cursor.at("extern") || cursor.at("match") {
            file.token_comments.above.extend(cursor.comments().above);
            file.rules_before_tokens = file.rules.len();
            if cursor.at("extern") { extern_block(cursor, &mut file)? } else { match_block(cursor, &mut file)? }
        } else {
            file.rules.push(rule(cursor)?);
        }
    }
    file.last_comments = cursor.comments();
    Ok(file)
}

fn preamble_line(cursor: &mut Cursor<'_>, file: &mut File) -> Result<()> {
    let mut comments = cursor.comments();
    let (opener, closer) = if cursor.at("use") { ("use ", ";") } else { ("#![", "]") };
    cursor.expect(opener.trim_end())?;
    let line = format!("{opener}{}{closer}", cursor.rust(&[";"], false)?);
    cursor.expect(closer)?;
    cursor.finish_comments(&mut comments);
    file.preamble.push((comments, line));
    Ok(())
}

fn header(cursor: &mut Cursor<'_>) -> Result<Header> {
    let mut header = Header { comments: cursor.comments(), ..Header::default() };
    // These choose how the parser is built, and not what it does.
    attributes(cursor, &["LALR", "table_driven", "recursive_ascent", "test_all"])?;
    header.range = cursor.range();
    cursor.expect("grammar")?;
    if cursor.eat("<") {
        header.generics = cursor.list(">", |cursor| cursor.ty(&[","]))?;
    }
    if cursor.eat("(") {
        header.parameters = cursor.list(")", |cursor| {
            let name = cursor.take(Kind::Word, "the name of a parameter")?.text.to_owned();
            cursor.expect(":")?;
            Ok((name, cursor.ty(&[","])?))
        })?;
    }
    if cursor.eat("where") {
        header.bounds = Some(cursor.rust(&[";"], true)?).filter(|bounds| !bounds.is_empty());
    }
    cursor.expect(";")?;
    cursor.finish_comments(&mut header.comments);
    Ok(header)
}

fn attributes(cursor: &mut Cursor<'_>, known: &[&str]) -> Result<Attributes> {
    let mut attributes = Attributes::default();
    while cursor.eat("#") {
        cursor.expect("[")?;
        let name = cursor.take(Kind::Word, "an attribute")?;
        if !known.contains(&name.text) {
            let message = format!("`{}` is no attribute here; LALRPOP takes `{}`", name.text, known.join("`, `"));
            return Err(Problem::new(&name.range(), message));
        }
        let wrong = |message| Problem::new(&name.range(), message);
        match name.text {
            "inline" => attributes.is_inline = true,
            "cfg" => {
                cursor.expect("(")?;
                attributes.predicates.push(predicate(cursor, 0)?);
                cursor.expect(")")?;
            }
            "precedence" => {
                let level = setting(cursor, "level")?.parse();
                attributes.level = Some(level.map_err(|_| wrong("the level must be a whole number"))?);
            }
            "assoc" => {
                attributes.associativity = Some(match &*setting(cursor, "side")? {
                    "left" => Associativity::Left,
                    "right" => Associativity::Right,
                    "none" => Associativity::None,
                    "all" => Associativity::All,
                    _ => return Err(wrong("the side must be `left`, `right`, `none` or `all`")),
                });
            }
            _ => {}
        }
        cursor.expect("]")?;
    }
    Ok(attributes)
}

/// `(key = "value")`.
fn setting(cursor: &mut Cursor<'_>, key: &str) -> Result<String> {
    ["(", key, "="].iter().try_for_each(|text| cursor.expect(text))?;
    let value = string(cursor)?;
    cursor.expect(")")?;
    Ok(value)
}

fn predicate(cursor: &mut Cursor<'_>, depth: usize) -> Result<Predicate> {
    check_depth(cursor, depth)?;
    if cursor.eat("feature") {
        cursor.expect("=")?;
        return string(cursor).map(Predicate::Feature);
    }
    let operator = ["not", "all", "any"].into_iter().find(|word| cursor.eat(word));
    let operator = operator.ok_or_else(|| cursor.expected("`feature`, `not`, `all` or `any`"))?;
    cursor.expect("(")?;
    let mut operands = cursor.list(")", |cursor| predicate(cursor, depth + 1))?;
    match operator {
        "all" => Ok(Predicate::All(operands)),
        "any" => Ok(Predicate::Any(operands)),
        _ if operands.len() == 1 => Ok(Predicate::Not(Box::new(operands.remove(0)))),
        _ => Err(Problem::new(&cursor.range(), "`not` takes one condition")),
    }
}

fn check_depth(cursor: &Cursor<'_>, depth: usize) -> Result<()> {
    if depth > MAX_DEPTH {
        return Err(Problem::new(&cursor.range(), format!("this is nested more than {MAX_DEPTH} levels deep")));
    }
    Ok(())
}

fn string(cursor: &mut Cursor<'_>) -> Result<String> {
    let token = cursor.take(Kind::String, "a string")?;
    let (mut value, mut characters) = (String::new(), token.text[1..token.text.len() - 1].chars());
    while let Some(character) = characters.next() {
        let meant = match (character == '\\').then(|| characters.next()).flatten() {
            None => Some(character),
            Some('x') => {
                let digits = [characters.next(), characters.next()].map(|digit| digit?.to_digit(16));
                digits[0].zip(digits[1]).and_then(|(high, low)| char::from_u32(high * 16 + low)).filter(char::is_ascii)
            }
            Some(letter) => "\\\"nrt0".chars().zip("\\\"\n\r\t\0".chars()).find(|it| it.0 == letter).map(|it| it.1),
        };
        value
            .push(meant.ok_or_else(|| Problem::new(&token.range(), "LALRPOP does not know an escape in this string"))?);
    }
    Ok(value)
}

fn terminal(cursor: &mut Cursor<'_>) -> Result<Spelling> {
    match cursor.peek(0) {
        Some(token) if token.kind == Kind::String => string(cursor).map(Spelling::Quoted),
        Some(token) if token.kind == Kind::RawString && token.text.starts_with('r') => {
            let quoted = cursor.take(Kind::RawString, "a pattern")?.text[1..].trim_matches('#');
            Ok(Spelling::Regex(quoted[1..quoted.len() - 1].to_owned()))
        }
        _ => Ok(Spelling::Bare(cursor.take(Kind::Word, "a terminal")?.text.to_owned())),
    }
}

fn extern_block(cursor: &mut Cursor<'_>, file: &mut File) -> Result<()> {
    cursor.expect("extern")?;
    cursor.expect("{")?;
    while !cursor.eat("}") {
        file.token_comments.above.extend(cursor.comments().above.into_iter().filter(|line| !line.is_empty()));
        let (first, is_enum) = (cursor.range(), cursor.eat("enum"));
        let slot = match () {
            () if is_enum => &mut file.token_type,
            () if !cursor.eat("type") => return Err(cursor.expected("`type`, `enum` or `}`")),
            () if cursor.eat("Location") => &mut file.location_type,
            () if cursor.eat("Error") => &mut file.error_type,
            () => return Err(cursor.expected("`Location` or `Error`")),
        };
        if !is_enum {
            cursor.expect("=")?;
        }
        if slot.replace(cursor.ty(&["{", ";"])?).is_some() {
            return Err(Problem::new(&first, "this is declared twice"));
        }
        cursor.expect(if is_enum { "{" } else { ";" })?;
        if is_enum {
            file.conversions = cursor.list("}", conversion)?;
        }
    }
    Ok(())
}

fn conversion(cursor: &mut Cursor<'_>) -> Result<Conversion> {
    let mut comments = cursor.comments();
    let predicates = attributes(cursor, &["cfg"])?.predicates;
    let (range, terminal) = (cursor.range(), terminal(cursor)?);
    cursor.expect("=>")?;
    let (mut pattern, mut value_types, mut text, mut depth) = (Vec::new(), Vec::new(), String::new(), 0);
    while let Some(token) = cursor.peek(0).filter(|it| depth > 0 || !(it.text == "," || it.closes())) {
        if token.start > cursor.end() && !(text.is_empty() && pattern.is_empty()) {
            text.push(' ');
        }
        cursor.take(token.kind, "a pattern")?;
        if token.text == "<" {
            pattern.push(std::mem::take(&mut text));
            value_types.push(cursor.ty(&[])?);
            cursor.expect(">")?;
        } else {
            depth += isize::from(token.opens()) - isize::from(token.closes());
            text += token.text;
        }
    }
    pattern.push(text);
    cursor.finish_comments(&mut comments);
    Ok(Conversion { comments, predicates, terminal, pattern, value_types, range })
}

fn match_block(cursor: &mut Cursor<'_>, file: &mut File) -> Result<()> {
    if !file.match_groups.is_empty() {
        return Err(Problem::new(&cursor.range(), "a grammar has only one `match` block"));
    }
    while cursor.eat(if file.match_groups.is_empty() { "match" } else { "else" }) {
        cursor.expect("{")?;
        file.match_groups.push(cursor.list("}", match_entry)?);
    }
    Ok(())
}

fn match_entry(cursor: &mut Cursor<'_>) -> Result<MatchEntry> {
    let mut entry = MatchEntry { comments: cursor.comments(), pattern: None, terminal: None, range: cursor.range() };
    if !cursor.eat("_") {
        if !matches!(cursor.kind(), Some(Kind::String | Kind::RawString)) {
            return Err(cursor.expected("a string, a pattern or `_`"));
        }
        entry.pattern = Some(terminal(cursor)?);
        if !cursor.eat("=>") {
            entry.terminal.clone_from(&entry.pattern);
        } else if cursor.eat("{") {
            cursor.expect("}")?;
        } else {
            entry.terminal = Some(terminal(cursor)?);
        }
    }
    cursor.finish_comments(&mut entry.comments);
    Ok(entry)
}

fn name(cursor: &mut Cursor<'_>, what: &str) -> Result<String> {
    let kind = cursor.kind().filter(|&kind| kind == Kind::Escaped).unwrap_or(Kind::Word);
    Ok(cursor.take(kind, what)?.text.trim_matches('`').to_owned())
}

/// With a blank before it, a `<` begins the next symbol.
fn eat_arguments(cursor: &mut Cursor<'_>) -> bool {
    cursor.range().start == cursor.end() && cursor.eat("<")
}

fn rule(cursor: &mut Cursor<'_>) -> Result<Rule> {
    let comments = cursor.comments();
    let Attributes { predicates, is_inline, .. } = attributes(cursor, &["inline", "cfg"])?;
    let mut rule = Rule { comments, predicates, is_inline, ..Rule::default() };
    if cursor.eat("pub") {
        let mut visibility = "pub".to_owned();
        if cursor.eat("(") {
            visibility += &format!("({})", cursor.rust(&[], false)?);
            cursor.expect(")")?;
        }
        rule.visibility = Some(visibility);
    }
    (rule.range, rule.name) = (cursor.range(), name(cursor, "a rule")?);
    if eat_arguments(cursor) {
        rule.parameters = cursor.list(">", |cursor| name(cursor, "a parameter"))?;
        if rule.parameters.len() > MAX_PARAMETERS {
            return Err(Problem::new(&rule.range, format!("this macro has more than {MAX_PARAMETERS} parameters")));
        }
    }
    if cursor.eat(":") {
        rule.ty = Some(cursor.ty(&["="])?);
    }
    cursor.expect("=")?;
    if cursor.eat("{") {
        while !cursor.at("}") {
            rule.alternatives.push(alternative(cursor, &rule.parameters)?);
            if !cursor.at("}") && !cursor.eat(",") {
                return Err(cursor.expected("`,` or `}`"));
            }
        }
        rule.last_comments = cursor.comments();
        cursor.expect("}")?;
        cursor.eat(";");
    } else {
        rule.alternatives.push(alternative(cursor, &rule.parameters)?);
        cursor.expect(";")?;
    }
    cursor.finish_comments(&mut rule.comments);
    Ok(rule)
}

fn alternative(cursor: &mut Cursor<'_>, parameters: &[String]) -> Result<Alternative> {
    let mut comments = cursor.comments();
    let Attributes { predicates, level, associativity, .. } = attributes(cursor, &["cfg", "precedence", "assoc"])?;
    let (first, mut elements) = (cursor.range(), Vec::new());
    while !["=>", "if", ",", ";", "}"].iter().any(|end| cursor.at(end)) {
        elements.push(element(cursor, parameters, 0)?);
    }
    if elements.is_empty() && !cursor.at("=>") && !cursor.at("if") {
        return Err(cursor.expected("an alternative"));
    }
    let condition = cursor.eat("if").then(|| condition(cursor, parameters)).transpose()?;
    let (range, arrow, starts_line) = (cursor.since(&first), cursor.range(), cursor.starts_line());
    let mut action = None;
    if cursor.eat("=>@") {
        let kind = SymbolKind::Position(Position { looks_ahead: looks_ahead(cursor)?, is_action: true });
        if !elements.is_empty() {
            return Err(Problem::new(&arrow, "this action can only stand in an alternative without symbols"));
        }
        elements.push(Element::plain(Symbol { kind, range: cursor.since(&arrow) }));
    } else if let Some(arrow_text) = ["=>?", "=>"].into_iter().find(|text| cursor.eat(text)) {
        let starts_line = starts_line || cursor.starts_line();
        let code = Some(cursor.rust(&[",", ";"], false)?).filter(|it| !it.is_empty()).unwrap_or("()".to_owned());
        action = Some(Action { code, is_fallible: arrow_text == "=>?", starts_line, range: cursor.since(&arrow) });
    }
    cursor.finish_comments(&mut comments);
    Ok(Alternative { comments, predicates, level, associativity, elements, condition, action, range })
}

fn looks_ahead(cursor: &mut Cursor<'_>) -> Result<bool> {
    let side = ["L", "R"].into_iter().find(|side| cursor.eat(side));
    Ok(side.ok_or_else(|| cursor.expected("`L` or `R`"))? == "L")
}

fn condition(cursor: &mut Cursor<'_>, parameters: &[String]) -> Result<Condition> {
    let first = cursor.range();
    let parameter = parameters.iter().position(|name| cursor.eat(name));
    let parameter = parameter.ok_or_else(|| cursor.expected("a parameter of this macro"))?;
    let operator = ["==", "!=", "~~", "!~"].into_iter().find(|operator| cursor.eat(operator));
    let operator = operator.ok_or_else(|| cursor.expected("`==`, `!=`, `~~` or `!~`"))?;
    let (is_regex, is_negated, operand) = (operator.ends_with('~'), operator.starts_with('!'), string(cursor)?);
    Ok(Condition { parameter, is_regex, is_negated, operand, range: cursor.since(&first) })
}

fn element(cursor: &mut Cursor<'_>, parameters: &[String], depth: usize) -> Result<Element> {
    let starts_line = cursor.starts_line();
    if !cursor.eat("<") {
        return Ok(Element { selection: Selection::None, symbol: symbol(cursor, parameters, depth)?, starts_line });
    }
    let (first, mut selection) = (cursor.range(), Selection::Chosen);
    let is_in_pattern = |ahead| cursor.peek(ahead).filter(|it| it.kind == Kind::Word || "(,)".contains(it.text));
    let length = (0..).map_while(is_in_pattern).count();
    if length > 0 && cursor.peek(length).is_some_and(|token| token.text == ":") {
        if depth > 0 {
            return Err(Problem::new(&first, "a name can only be bound at the top level of an alternative"));
        }
        selection = Selection::Bound(cursor.rust(&[":"], false)?);
        cursor.expect(":")?;
    }
    let symbol = symbol(cursor, parameters, depth)?;
    cursor.expect(">")?;
    Ok(Element { selection, symbol, starts_line })
}

fn argument(cursor: &mut Cursor<'_>, parameters: &[String], depth: usize) -> Result<Symbol> {
    let (first, element) = (cursor.range(), element(cursor, parameters, depth)?);
    if element.selection == Selection::None {
        return Ok(element.symbol);
    }
    let kind = SymbolKind::Group(vec![Element { selection: Selection::Argument, ..element }]);
    Ok(Symbol { kind, range: cursor.since(&first) })
}

fn symbol(cursor: &mut Cursor<'_>, parameters: &[String], depth: usize) -> Result<Symbol> {
    check_depth(cursor, depth)?;
    let first = cursor.range();
    let kind = if cursor.eat("(") {
        let mut elements = Vec::new();
        while !cursor.eat(")") {
            elements.push(element(cursor, parameters, depth + 1)?);
        }
        SymbolKind::Group(elements)
    } else if cursor.eat("@") {
        SymbolKind::Position(Position { looks_ahead: looks_ahead(cursor)?, is_action: false })
    } else if cursor.eat("!") {
        SymbolKind::Error
    } else if matches!(cursor.kind(), Some(Kind::String | Kind::RawString)) {
        SymbolKind::Terminal(terminal(cursor)?)
    } else {
        let name = name(cursor, "a symbol")?;
        if eat_arguments(cursor) {
            SymbolKind::Rule(name, cursor.list(">", |cursor| argument(cursor, parameters, depth + 1))?)
        } else {
            parameters
                .iter()
                .position(|it| *it == name)
                .map_or(SymbolKind::Rule(name, Vec::new()), SymbolKind::Parameter)
        }
    };
    let mut symbol = Symbol { kind, range: cursor.since(&first) };
    while let Some(operator) = ['?', '*', '+'].into_iter().find(|operator| cursor.eat(&operator.to_string())) {
        symbol = Symbol { kind: SymbolKind::Repeat(Box::new(symbol), operator), range: cursor.since(&first) };
        check_depth(cursor, depth + symbol.height())?;
    }
    Ok(symbol)
}
