// Steps through a parse. The address holds the step and, unless the input is the page's own, its start and terminals.

const SHOWN = { entries: 24, tokens: 40, steps: 5, nodes: 300 };

const parseAddress = (step, start, input) => `#parse/${step}/${start}/${input.join(".")}`;

// Terminals from their names, with or without quotes. A literal may hold spaces, so the text cannot be split first.
function readNames(text) {
  const named = range(1, terminals.length).map((terminal) => [nameOf(terminal), terminal]);
  const bare = named.filter(([name]) => /^["']./.test(name)).map(([name, terminal]) => [name.slice(1, -1), terminal]);
  const spellings = [...named, ...bare]
    .filter(([name]) => name.trim())
    .sort(([one], [other]) => other.length - one.length);
  const input = [];
  for (let rest = text.trim(); rest;) {
    const found = spellings.find(([name]) => rest.startsWith(name) && !rest.charAt(name.length).trim());
    if (!found) return { unknown: rest.split(/\s/)[0] };
    input.push(found[1]);
    rest = rest.slice(found[0].length).trimStart();
  }
  return { input };
}

function inputForm(start, input) {
  const field = html("input", {
    "aria-label": "Token names",
    placeholder: "Token names with spaces between",
    spellcheck: "false",
  });
  field.value = input.map(nameOf).join(" ");
  const complaint = html("span.complaint", { role: "alert" });
  const submit = (event) => {
    event.preventDefault();
    const { input, unknown } = readNames(field.value);
    complaint.textContent = input ? "" : `There is no token ${unknown}`;
    if (input) location.hash = parseAddress(0, start, input);
  };
  return html("form", { submit }, field, html("button", {}, "Parse"), complaint);
}

function stepText(step, input) {
  const { choices, reach } = step.action;
  const place = reach < input.length ? `token ${reach + 1}` : "the end";
  return [stepAction(step, input), choices && muted(` (a fork of ${choices.length} choices; read ahead to ${place})`)];
}

function stepAction({ top, position, action }, input) {
  const next = symbolLink(input[position] ?? END);
  if (action.kind === "shift") return ["shift ", next, " and enter ", stateLink(action.target)];
  if (action.kind === "reduce") return actionText(action.production);
  if (action.kind === "accept") return "accept";
  if (action.kind === "limit") return "stopped at the limit on steps";
  if (action.kind === "ambiguous") return html("span.complaint", {}, "error: the input is ambiguous");
  if (action.choices) return html("span.complaint", {}, "error: every choice fails");
  if (actionOf(top.state, input[position] ?? END).kind !== "error")
    return html("span.complaint", {}, "error: no line break may stand before ", next);
  return html("span.complaint", {}, "error: ", stateLink(top.state, `state ${top.state}`), " has no action on ", next);
}

// The trees of some entries of a stack, cut off below where they grow too many.
function stackForest(entries, handle, labelOf) {
  const pending = entries.map((entry) => ({ entry }));
  for (const item of pending) {
    const { children } = item.entry;
    if (children && pending.length + children.length <= SHOWN.nodes) {
      item.below = children.map((entry) => ({ entry }));
      pending.push(...item.below);
    }
  }
  for (const item of [...pending].reverse()) {
    const { symbol, children, position } = item.entry;
    const below = item.below?.map((child) => child.node) ?? (children && [{ label: "…", kind: "plain", children: [] }]);
    item.node = treeNode(symbol, below, children ? nameOf(symbol) : labelOf(position));
    item.node.isMarked = handle.includes(item.entry);
  }
  return forest(pending.slice(0, entries.length).map((item) => item.node));
}

function stepDisplay(steps, index, input, labelOf, goTo) {
  const { top, position, action } = steps[index];
  const handle = action.kind === "reduce" ? topEntries(top, productions[action.production][1].length) : [];
  const entries = topEntries(top, SHOWN.entries);
  const grown = entries.filter((entry) => entry.symbol !== undefined);
  const entry = (one) =>
    html(
      handle.includes(one) ? "span.entry.marked" : "span.entry",
      {},
      one.below && symbolLink(one.symbol),
      stateLink(one.state),
    );
  const [first, end] = [Math.max(0, position - SHOWN.tokens), Math.min(input.length + 1, position + SHOWN.tokens)];
  const token = (place) =>
    html(
      `span.word.${place < position ? "muted" : place === position ? "marked" : ""}`,
      {},
      place < input.length ? labelOf(place) : "$",
    );
  const nearby = range(Math.max(0, index - SHOWN.steps), Math.min(steps.length, index + SHOWN.steps + 1));
  const line = (other) =>
    html(
      other === index ? "div.code.marked" : "div.code",
      {},
      html("button.number", { click: () => goTo(other) }, String(other + 1)),
      stepText(steps[other], input),
    );
  return [
    card(
      undefined,
      facts(
        [
          "Input",
          html(
            "div.code",
            { id: "input" },
            first > 0 && "… ",
            spaced(range(first, end).map(token)),
            end <= input.length && " …",
          ),
        ],
        ["Stack", html("div.code", { id: "stack" }, entries[0].below && "… ", spaced(entries.map(entry)))],
        ["Action", html("div.code", { id: "action", "aria-live": "polite" }, stepText(steps[index], input))],
      ),
    ),
    html(
      "div.columns.wide",
      {},
      card("Trees on the stack", grown.length > 0 ? stackForest(grown, handle, labelOf) : muted("None yet.")),
      html(
        "div",
        {},
        card(
          ["Items of ", stateLink(top.state, `state ${top.state}`)],
          abridged(kernelLines(top.state), (item) => item, 6, ""),
        ),
        card("Steps", nearby.map(line)),
      ),
    ),
  ];
}

function parseView(step, startText, inputText) {
  const isOwn = startText === undefined;
  const start = isOwn ? data.start : Number(startText);
  const input = isOwn
    ? data.input?.map(([terminal]) => terminal)
    : (inputText ?? "").split(".").filter(Boolean).map(Number);
  if (states[start]?.starts === undefined || input?.some((terminal) => !terminals[terminal])) return undefined;
  const heading = [html("h1", {}, "Parse"), inputForm(start, input ?? [])];
  if (!input)
    return [
      heading,
      html("p", {}, "Type token names, or choose “Step through” in any state. For text, run lr report with --input."),
    ];

  const lineBreaks = new Set(isOwn ? data.lineBreaks : []);
  const steps = stepsOf(start, input, lineBreaks);
  const labelOf = (place) =>
    (lineBreaks.has(place) ? "⏎" : "") + ((isOwn ? data.input[place][1] : null) ?? nameOf(input[place]));
  const display = html("div");
  const counter = html("span.muted", { id: "step" });
  const slider = html("input", { type: "range", min: 0, max: steps.length - 1, "aria-label": "Step" });
  let index = 0;
  const goTo = (wanted) => {
    index = Math.min(Math.max(wanted, 0), steps.length - 1);
    slider.value = index;
    counter.textContent = `Step ${index + 1} of ${steps.length}`;
    display.replaceChildren(...stepDisplay(steps, index, input, labelOf, goTo));
    // So that the browser's Back returns to this step from a state or a rule.
    history.replaceState(null, "", isOwn ? `#parse/${index}` : parseAddress(index, start, input));
  };
  slider.addEventListener("input", () => goTo(Number(slider.value)));
  const button = (id, text, wanted) => html("button", { id, click: () => goTo(wanted()) }, text);
  const controls = html(
    "div.controls",
    {},
    button("first", "Start", () => 0),
    button("back", "← Back", () => index - 1),
    button("forward", "Forward →", () => index + 1),
    button("last", "End", () => steps.length),
    slider,
    counter,
  );
  goTo(Math.trunc(Number(step)) || 0);
  return [heading, controls, display];
}
