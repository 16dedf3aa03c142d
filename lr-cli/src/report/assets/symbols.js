// The views of rules, tokens and sets.

const diagram = (symbol) => scrolling(template(`diagram-${symbol - terminals.length}`));

function rulesView(argument) {
  const draw = (symbols) => symbols.map((symbol) => card(symbolLink(symbol), diagram(symbol)));
  return [html("h1", {}, "Rules"), paged("rules", argument, namedRules, PAGE_SIZE.rules, draw)];
}

// Where a symbol is used, and where it takes the parser.
function usesOf(symbol) {
  const users = writtenRules.filter((user) => ruleOf(user).alternatives.some((body) => body.includes(symbol)));
  const entered = stateNumbers.filter((number) => states[number].symbol === symbol);
  return [
    ["Used by", users.length > 0 ? abridged(users, symbolLink, 40, ", ") : muted("no rule")],
    entered.length > 0 && ["Leads to states", abridged(entered, stateLink)],
  ];
}

function ruleView(argument) {
  const symbol = terminals.length + Number(argument);
  const rule = ruleOf(symbol);
  if (!rule?.alternatives) return undefined;
  const alternative = (body) => code(rule.name, muted(" → "), sentence(body));
  return [
    html("h1", {}, muted("Rule "), html("code", {}, rule.name)),
    card(undefined, diagram(symbol)),
    html(
      "div.columns",
      {},
      card("Alternatives", abridged(rule.alternatives, alternative, 30, "")),
      card(
        "Sets and uses",
        facts(
          ["Nullable", rule.nullable ? "yes" : "no"],
          ["FIRST", terminalSet(rule.first)],
          ["FOLLOW", terminalSet(rule.follow)],
          ...usesOf(symbol),
        ),
      ),
    ),
  ];
}

function tokenView(argument) {
  const symbol = Number(argument);
  const terminal = terminals[symbol];
  if (!terminal) return undefined;
  const begun = namedRules.filter((rule) => isMember(ruleOf(rule).first, symbol));
  return [
    html("h1", {}, muted(symbol === END ? "End of input " : "Token "), html("code", {}, terminal.name)),
    card(
      undefined,
      facts(
        ["Precedence", terminal.precedence ?? muted("none")],
        ...usesOf(symbol),
        begun.length > 0 && ["Can begin", abridged(begun, symbolLink, 40, ", ")],
      ),
    ),
  ];
}

function setsView(argument) {
  const line = (symbol) => {
    const { nullable, first, follow } = ruleOf(symbol);
    return row(symbolLink(symbol), nullable ? "yes" : muted("no"), terminalSet(first, 12), terminalSet(follow, 12));
  };
  const draw = (symbols) => card(undefined, listing(["Rule", "Nullable", "FIRST", "FOLLOW"], symbols.map(line)));
  return [html("h1", {}, "Sets"), paged("sets", argument, writtenRules, PAGE_SIZE.sets, draw)];
}
