//! Knows the macro for a list with separators, in the forms that LALRPOP's book and its users give it.

use super::ast::{Alternative, Element, Selection, Symbol, SymbolKind};
use super::scan::code_tokens;

/// Actions that add the last element `E` to the list `V`, without blanks, commas and outer braces.
const APPENDING: [&str; 6] = [
    "matchE{None=>VSome(E)=>{V.push(E);V}}",
    "matchE{None=>VSome(E)=>{letmutV=V;V.push(E);V}}",
    "V.into_iter().chain(E).collect()",
    "V.extend(E);V",
    "ifletSome(E)=E{V.push(E);}V",
    "letmutV=V;V.extend(E);V",
];

/// The element and the separator, if the alternative is `<v:(<T> ",")*> <e:T?>` and gives all its elements.
pub fn separated_list(alternative: &Alternative) -> Option<(&Symbol, &Symbol)> {
    let ([list, last], Some(action)) = (&alternative.elements[..], &alternative.action) else { return None };
    let (SymbolKind::Repeat(group, '*'), SymbolKind::Repeat(element, '?')) = (&list.symbol.kind, &last.symbol.kind)
    else {
        return None;
    };
    let SymbolKind::Group(pair) = &group.kind else { return None };
    let [
        Element { selection: Selection::Chosen, symbol: repeated, .. },
        Element { selection: Selection::None, symbol: separator, .. },
    ] = &pair[..]
    else {
        return None;
    };
    let (Selection::Bound(list), Selection::Bound(last)) = (&list.selection, &last.selection) else { return None };
    let tokens = code_tokens(&action.code);
    let words = tokens.iter().map(|token| match token.text {
        "," => "",
        "V" | "E" => "?",
        name if name == list.trim_start_matches("mut ") => "V",
        name if name == last => "E",
        other => other,
    });
    let shape: String = words.collect();
    let shape = shape.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(&shape);
    let is_simple = |symbol: &Symbol| matches!(symbol.kind, SymbolKind::Parameter(_) | SymbolKind::Terminal(_));
    let is_list = is_simple(element) && is_simple(separator) && repeated.to_string() == element.to_string();
    (is_list && !action.is_fallible && APPENDING.contains(&shape)).then_some((element, separator))
}
