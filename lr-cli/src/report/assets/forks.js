// Decides a fork by reading ahead. Each choice is followed on a graph-structured stack of its own, above the real stack.

// The choices of a fork: productions, and `null` for the shift. Other cells have none.
function choicesOf(number, terminal, followsLineBreak) {
  const others = followsLineBreak && states[number].afterLineBreak?.[terminal];
  if (others) return others.length > 1 ? others.map(({ production }) => production ?? null) : undefined;
  return states[number].forks?.find(([, set]) => isMember(set, terminal))?.[0];
}

// The first action of a cell is its shift, if it has one. `next` is a terminal, and whether it follows a line break.
const actionFor = (number, next, choice) =>
  choice === null ? actionOf(number, ...next) : { kind: "reduce", production: choice };

function outranks(one, other) {
  const [own, others] = [one, other].map((choice) => data.preferences[choice]);
  return (own === "reduce" && others !== "reduce") || (one === null && others === "shift");
}

// Takes one terminal. The result has the tops after its shift, and is empty if no stack goes on. A node has `parents`.
function advance(tops, firstMove, next, budget) {
  const [level, shifted] = [new Map(tops.map((node) => [node.state, node])), new Map()];
  const push = (nodes, state, parent) => {
    if (!nodes.has(state)) nodes.set(state, { state, parents: new Set() });
    const { parents } = nodes.get(state);
    return !parents.has(parent) && Boolean(parents.add(parent));
  };
  // Returns whether it added an edge, which can give other reductions new paths.
  const move = (top, action) => {
    budget.steps -= 1;
    if (action.kind === "shift" || action.kind === "accept") push(shifted, action.target, top);
    if (action.kind !== "reduce") return false;
    const [symbol, body] = productions[action.production];
    const below = (nodes) => [...new Set(nodes.flatMap((node) => [...(node.parents ?? [node.below])]))];
    const uncovered = body.reduce(below, [top]);
    budget.steps -= uncovered.length;
    return uncovered.map((node) => push(level, targetOf(node.state, symbol), node)).includes(true);
  };
  if (firstMove) move(...firstMove);
  for (let hasGrown = true; hasGrown && budget.steps > 0;) {
    hasGrown = false;
    for (const node of level.values()) {
      for (const choice of choicesOf(node.state, ...next) ?? [null]) {
        hasGrown = move(node, actionFor(node.state, next, choice)) || hasGrown;
      }
    }
  }
  return [...shifted.values()];
}

// The action at a fork, with its `choices` and the position `reach` of the last terminal that was read.
function decide(top, choices, { input, lineBreaks }, position, budget) {
  const at = (place) => [input[place] ?? END, lineBreaks.has(place)];
  const first = (choice) => actionFor(top.state, at(position), choice);
  let alive = choices.map((choice) => ({ choice, tops: [] }));
  let reach = position;
  for (; ; reach += 1) {
    for (const one of alive) {
      one.tops = advance(one.tops, reach === position && [top, first(one.choice)], at(reach), budget);
    }
    alive = alive.filter(({ tops }) => tops.length > 0);
    if (alive.length <= 1 || reach === input.length) break;
  }
  if (budget.steps <= 0) return { kind: "limit" };
  const best = alive.filter((one) => !alive.some((other) => outranks(other.choice, one.choice)));
  const action = best.length === 1 ? first(best[0].choice) : { kind: best.length > 1 ? "ambiguous" : "error" };
  return { ...action, choices, reach };
}
