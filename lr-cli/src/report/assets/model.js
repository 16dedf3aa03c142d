// The grammar and its table, from the page's JSON. A symbol is a number: the terminals first, and then the rules.

const data = JSON.parse(document.getElementById("data").textContent);
const { terminals, rules, productions, states, conflicts } = data;
const END = 0;

const range = (start, end) => Array.from({ length: Math.max(0, end - start) }, (_, index) => start + index);
const isTerminal = (symbol) => symbol < terminals.length;
const ruleOf = (symbol) => rules[symbol - terminals.length];
const nameOf = (symbol) => (isTerminal(symbol) ? terminals[symbol] : ruleOf(symbol)).name;
const ruleSymbols = range(terminals.length, terminals.length + rules.length);
// A copy of a rule occurs only in the table, where restrictions need it.
const writtenRules = ruleSymbols.filter((symbol) => ruleOf(symbol).original === undefined);
const namedRules = writtenRules.filter((symbol) => !ruleOf(symbol).isHelper);
const stateNumbers = range(0, states.length);
const startStates = stateNumbers.filter((number) => states[number].starts !== undefined);
const hasConflict = (number) => states[number].lost.some(([, reason]) => reason === "conflict");

// A set is the starts and ends of its runs of terminals.
function membersOf(set) {
  return pairs(data.sets[set]).flatMap(([start, end]) => range(start, end));
}

function isMember(set, terminal) {
  return data.sets[set].findIndex((bound) => bound > terminal) % 2 === 1;
}

function pairs(flat) {
  return range(0, flat.length / 2).map((index) => [flat[2 * index], flat[2 * index + 1]]);
}

// The state that a shift or a goto enters, if there is one.
function targetOf(number, symbol) {
  const state = states[number];
  const listed = isTerminal(symbol) ? state.unusual : state.gotos;
  for (let index = 0; index < listed.length; index += 2) {
    if (listed[index] === symbol) return listed[index + 1];
  }
  return isTerminal(symbol) && isMember(state.shifts, symbol) ? terminals[symbol].target : undefined;
}

function actionOf(number, terminal, followsLineBreak) {
  const state = states[number];
  const others = followsLineBreak && state.afterLineBreak?.[terminal];
  if (others) return others[0] ?? { kind: "error" };
  if (state.accepts && terminal === END) return { kind: "accept" };
  const target = targetOf(number, terminal);
  if (target !== undefined) return { kind: "shift", target };
  const reduction = state.reductions.find(([, set]) => isMember(set, terminal));
  return reduction ? { kind: "reduce", production: reduction[0] } : { kind: "error" };
}

function sourcesOf(number) {
  const { symbol } = states[number];
  if (symbol === undefined) return [];
  const copies = ruleSymbols.filter((copy) => ruleOf(copy).original === symbol);
  const leadsHere = (source) =>
    [symbol, ...copies].some((own) => targetOf(source, own) === number) ||
    states[source].afterLineBreak?.[symbol]?.[0]?.target === number;
  return stateNumbers.filter(leadsHere);
}

function closureOf(number) {
  if (states[number].closure) return states[number].closure;
  const expected = new Set(pairs(states[number].gotos).map(([symbol]) => symbol));
  return range(0, productions.length).filter((production) => expected.has(productions[production][0]));
}

// A parse that is in a state after its shortest input. It may take a further terminal to cause the last reductions.
function parseReaching(number) {
  const shortest = states[number].input;
  if (!Array.isArray(shortest)) return undefined;
  for (const next of range(0, terminals.length).filter((terminal) => actionOf(number, terminal).kind !== "error")) {
    const input = next === END ? shortest : [...shortest, next];
    for (const start of startStates) {
      const step = stepsOf(start, input).findIndex(({ top }) => top.state === number);
      if (step >= 0) return { step, start, input };
    }
  }
  return undefined;
}

// Settled conflicts can make a table reduce for ever.
const MAX_STEPS = 200000;
const MAX_READ_AHEAD_STEPS = 5000000;

// Each step has the stack and the position before its action. Stacks are linked lists, which share their entries, and
// each entry is the root of its tree. `lineBreaks` has the positions before which one stands.
function stepsOf(start, input, lineBreaks = new Set()) {
  const steps = [];
  let top = { state: start, height: 0 };
  let position = 0;
  const budget = { steps: MAX_READ_AHEAD_STEPS };
  for (;;) {
    const next = input[position] ?? END;
    const choices = choicesOf(top.state, next, lineBreaks.has(position));
    let action = { kind: "limit" };
    if (steps.length < MAX_STEPS && choices) action = decide(top, choices, { input, lineBreaks }, position, budget);
    else if (steps.length < MAX_STEPS) action = actionOf(top.state, next, lineBreaks.has(position));
    steps.push({ top, position, action });
    if (action.kind === "shift") {
      top = { state: action.target, symbol: input[position], position, below: top, height: top.height + 1 };
      position += 1;
    } else if (action.kind === "reduce") {
      const [symbol, body] = productions[action.production];
      const children = topEntries(top, body.length);
      const below = children.length > 0 ? children[0].below : top;
      top = { state: targetOf(below.state, symbol), symbol, children, below, height: below.height + 1 };
    } else {
      return steps;
    }
  }
}

// Up to `count` entries of a stack, the lowest first.
function topEntries(top, count) {
  const entries = [];
  for (let entry = top; entry && entries.length < count; entry = entry.below) entries.push(entry);
  return entries.reverse();
}
