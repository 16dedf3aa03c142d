// The views of the automaton: its picture, its states, its table and its conflicts.

const conflictCount = data.shiftReduce + data.reduceReduce;
const WIDE_TABLE_COLUMNS = 200;

function overviewView() {
  const figure = (count, noun, address, isBad) => {
    const [number, ...words] = counted(count, noun).split(" ");
    return html(isBad ? "a.figure.conflict" : "a.figure", { href: address }, html("b", {}, number), words.join(" "));
  };
  const entry = (number) => card(["Entry point ", symbolLink(states[number].starts)], diagram(states[number].starts));
  const tooLarge = [
    "The automaton is too large for a picture. Begin at ",
    stateLink(data.start, `state ${data.start}`),
    " and follow the links, or search for a rule, a token or the number of a state.",
  ];
  return [
    html("h1", {}, data.title, muted(` under ${data.algorithm}`)),
    html(
      "div.figures",
      {},
      figure(namedRules.length, "rule", "#rules"),
      figure(terminals.length - 1, "token", "#tokens"),
      figure(productions.length, "production", "#productions"),
      figure(states.length, "state", "#states"),
      figure(data.shiftReduce, "shift/reduce conflict", "#conflicts", data.shiftReduce > 0),
      figure(data.reduceReduce, "reduce/reduce conflict", "#conflicts", data.reduceReduce > 0),
      data.forks > 0 && figure(data.forks, "fork", "#conflicts"),
    ),
    card("Automaton", automatonPicture() ?? html("p", {}, tooLarge)),
    abridged(startStates, entry, 8, ""),
  ];
}

// Pointing at a state picks out its edges.
function automatonPicture() {
  const picture = template("automaton");
  if (!picture) return undefined;
  picture.style.minWidth = `${picture.getAttribute("width") * 0.8}px`;
  picture.addEventListener("mouseover", (event) => {
    const number = event.target.closest("a")?.dataset.state;
    for (const edge of picture.querySelectorAll("[data-from]")) {
      edge.classList.toggle("marked", edge.dataset.from === number || edge.dataset.to === number);
    }
  });
  const legend =
    "Arrows show a shortest way into each state. Other transitions are written with ⇢; point at a state to see them drawn.";
  return [scrolling(picture), picture.querySelector(".aside") && html("p.muted", {}, legend)];
}

function tokensView() {
  return [html("h1", {}, "Tokens"), card(undefined, abridged(range(1, terminals.length), symbolLink, 1000, ", "))];
}

function productionsView(argument) {
  const line = (production) => row(muted(String(production + 1)), code(productionText(production)));
  const draw = (some) => card(undefined, listing(["Number", "Production"], some.map(line)));
  return [html("h1", {}, "Productions"), paged("productions", argument, range(0, productions.length), PAGE_SIZE.productions, draw)];
}

function shortestInput(number, limit) {
  const { input } = states[number];
  if (input === "impossible" && data.hasRestrictions)
    return muted("none on one line: restrictions or settled conflicts keep every such input away");
  if (input === "impossible") return muted("none: settled conflicts keep every input away");
  if (input === "unknown") return muted("not found within the limits");
  return input.length > 0 ? abridged(input, symbolLink, limit) : muted("ε");
}

function stateListing(numbers, isShown) {
  const line = (number) =>
    row(
      stateLink(number),
      abridged(kernelLines(number, isShown), (item) => item, 3, ""),
      code(shortestInput(number, 12)),
    );
  return listing(["State", "Kernel", "Shortest input"], numbers.map(line));
}

function statesView(argument) {
  return [
    html("h1", {}, "States"),
    paged("states", argument, stateNumbers, PAGE_SIZE.states, (some) => card(undefined, stateListing(some))),
  ];
}

// `null` is the shift.
const actionText = (production) => (production === null ? "shift" : ["reduce ", productionText(production)]);

function forkText([choices, set]) {
  const line = (choice, place) => code(place > 0 && muted("or "), actionText(choice));
  return [choices.map(line), html("div.indented", {}, muted("on "), terminalSet(set, 24))];
}

function lineBreakText([terminal, actions]) {
  const text = ({ kind, target, production }, place) => [
    place > 0 && muted(" or "),
    kind === "shift" ? ["shift to ", stateLink(target)] : kind === "reduce" ? actionText(production) : kind,
  ];
  return code(symbolLink(Number(terminal)), muted(": "), actions.length > 0 ? actions.map(text) : "error");
}

function stateView(argument) {
  const number = Number(argument);
  const state = states[number];
  if (!state) return undefined;
  const sources = sourcesOf(number);
  const closure = closureOf(number);
  const transition = (symbol) => html("span.transition", {}, symbolLink(symbol), stateLink(targetOf(number, symbol)));
  const shifts = membersOf(state.shifts);
  const gotos = pairs(state.gotos).map(([symbol]) => symbol);
  const when = (action, set) => [code(action), html("div.indented", {}, muted("on "), terminalSet(set, 24))];
  const lost = ([production, reason, set]) => when([actionText(production), muted(` (${reason})`)], set);
  const own = range(0, conflicts.length).filter((index) => conflicts[index].state === number);
  const parse = parseReaching(number);
  const replay =
    parse && html("a.button", { href: parseAddress(parse.step, parse.start, parse.input) }, "Step through");
  return [
    html("h1", {}, `State ${number}`),
    card(
      undefined,
      facts(
        ["Shortest input", code(shortestInput(number, 60), " ", replay)],
        sources.length > 0 && [
          "Entered from",
          [abridged(sources, stateLink, 24), muted(" on "), symbolLink(state.symbol)],
        ],
        ["Table", html("a", { href: `#table/${number}` }, `row ${number}`)],
      ),
    ),
    html(
      "div.columns",
      {},
      card(
        "Items",
        kernelLines(number),
        closure.length > 0 && html("h3", {}, "Closure"),
        abridged(closure, (production) => code(productionText(production, 0)), 16, ""),
      ),
      card(
        "Actions",
        facts(
          state.accepts && ["Accept", [muted("on "), symbolLink(END)]],
          shifts.length > 0 && ["Shift", abridged(shifts, transition, 30)],
          state.reductions.length > 0 && ["Reduce", state.reductions.map(([id, set]) => when(productionText(id), set))],
          state.forks && ["Read ahead", state.forks.map(forkText)],
          state.afterLineBreak && ["After a line break", abridged(Object.entries(state.afterLineBreak), lineBreakText, 8, "")],
          gotos.length > 0 && ["Go to", abridged(gotos, transition, 30)],
          state.lost.length > 0 && ["Overruled", state.lost.map(lost)],
        ),
      ),
    ),
    abridged(own, conflictCard, 4, ""),
  ];
}

function tableCell(number, symbol) {
  if (!isTerminal(symbol)) {
    const target = targetOf(number, symbol);
    return html("td", {}, target !== undefined && html("a", { href: `#state/${target}` }, String(target)));
  }
  const reduction = (production) => {
    const [rule, body] = productions[production];
    const title = `${nameOf(rule)} → ${body.map(nameOf).join(" ") || "ε"}`;
    return html("a.reduce", { href: symbolAddress(rule), title }, `r${production + 1}`);
  };
  const { kind, target, production } = actionOf(number, symbol);
  const rivals = states[number].lost.filter(([, reason, set]) => reason === "conflict" && isMember(set, symbol));
  const choices = choicesOf(number, symbol) ?? [];
  return html(
    rivals.length > 0 ? "td.conflict" : choices.length > 0 ? "td.fork" : "td",
    {},
    kind === "shift" && html("a", { href: `#state/${target}` }, `s${target}`),
    kind === "reduce" && reduction(production),
    kind === "accept" && html("b", {}, "acc"),
    rivals.map(([rival]) => ["/", reduction(rival)]),
    choices.slice(1).map((choice) => ["|", reduction(choice)]),
    states[number].afterLineBreak?.[symbol] && html("a", { href: `#state/${number}` }, "⏎"),
  );
}

function tableView(argument) {
  const draw = (numbers) => {
    // The end of input comes last, as in textbooks. A column that is empty on this page is left out.
    const actions = [...range(1, terminals.length), END].filter((terminal) =>
      numbers.some((number) => actionOf(number, terminal).kind !== "error"),
    );
    const gotos = ruleSymbols.filter((symbol) => numbers.some((number) => targetOf(number, symbol) !== undefined));
    const columns = [...actions, ...gotos];
    const group = (title, symbols) => symbols.length > 0 && html("th.group", { colspan: symbols.length }, title);
    const line = (number) =>
      html(
        String(number) === argument ? "tr.marked" : "tr",
        {},
        html("th", {}, stateLink(number)),
        columns.map((symbol) => tableCell(number, symbol)),
      );
    const head = html(
      "thead",
      {},
      html("tr", {}, html("th", { rowspan: 2 }, "State"), group("ACTION", actions), group("GOTO", gotos)),
      html(
        "tr",
        {},
        columns.map((symbol) => html("th", {}, symbolLink(symbol))),
      ),
    );
    const legend = [
      "s4 shifts and enters state 4; r2 reduces by ",
      html("a", { href: "#productions" }, "production"),
      " 2.",
      data.forks > 0 && " A | stands between the choices of a fork, where the parser reads further ahead.",
      states.some((state) => state.afterLineBreak) && " A cell with ⏎ does something else after a line break.",
    ];
    return card(
      undefined,
      scrolling(html("table.grid", {}, head, html("tbody", {}, numbers.map(line)))),
      html("p.muted", {}, legend),
    );
  };
  const isWide = terminals.length + rules.length > WIDE_TABLE_COLUMNS;
  const rows = isWide ? PAGE_SIZE.wideTable : PAGE_SIZE.table;
  return [html("h1", {}, "Table"), paged("table", argument, stateNumbers, rows, draw)];
}

function conflictCard(index) {
  const { state, terminal, actions, isAmbiguous, sharesPrefix, areValid, trees, inputs } = conflicts[index];
  const taken = actionOf(state, terminal);
  const isTaken = (production) => (production === null ? taken.kind !== "reduce" : taken.production === production);
  const side = (production, place) =>
    html(
      "div.reading",
      {},
      code(actionText(production), isTaken(production) && taken.kind !== "error" && html("span.badge", {}, "taken")),
      areValid[place]
        ? [forest([readingTree(trees[place])]), code(muted("as in "), sentence(inputs[place]))]
        : code(muted("No input was found that the parser could read in this way.")),
    );
  let verdict = "No input with two readings was found, but what comes before the dot does not tell these apart.";
  if (isAmbiguous) verdict = "The grammar is ambiguous: these are two readings of one input.";
  else if (areValid.includes(false)) verdict = "No input with two readings was found.";
  else if (!sharesPrefix)
    verdict = `What comes before the dot tells these apart, but ${data.algorithm} does not keep track of it.`;
  const kind = actions[1] === null ? "Shift/reduce" : "Reduce/reduce";
  const title = [`${kind} conflict on `, symbolLink(terminal), " in ", stateLink(state, `state ${state}`)];
  return card(title, html("p", {}, verdict), html("div.readings", {}, actions.map(side)));
}

function forksCard() {
  const line = (number) => html("div", {}, stateLink(number, `State ${number}`), states[number].forks.map(forkText));
  const summary = `${counted(data.forks, "cell")} in which the parser reads further ahead, until one choice is left.`;
  const forking = stateNumbers.filter((number) => states[number].forks);
  return card("Forks", html("p", {}, summary), abridged(forking, line, 20, ""));
}

function conflictsView(argument) {
  const rest = conflictCount - conflicts.length;
  const summary =
    conflictCount === 0
      ? "There are none. What precedence settled is listed in each state, as overruled."
      : `${counted(conflictCount, "conflict")}. A shift wins over a reduction, and an earlier production over a later one.`;
  return [
    html("h1", {}, "Conflicts"),
    html(
      "p",
      {},
      summary,
      rest > 0 && ` ${counted(rest, "conflict")} without trees can be found in the states and the table.`,
    ),
    paged("conflicts", argument, range(0, conflicts.length), PAGE_SIZE.conflicts, (some) => some.map(conflictCard)),
    data.forks > 0 && forksCard(),
  ];
}
