// The pieces that views are made of. Text only ever becomes a text node, so no name can be taken for markup.

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value !== undefined && value !== false) element.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) {
    if (child !== undefined && child !== null && child !== false) element.append(child);
  }
  return element;
}

// `tag` may have classes, as in "div.card".
function html(tag, attributes = {}, ...children) {
  const [name, ...classes] = tag.split(".");
  const element = filled(document.createElement(name), attributes, children);
  element.classList.add(...classes.filter(Boolean));
  return element;
}

const template = (id) => document.getElementById(id)?.content.firstElementChild.cloneNode(true);
const spaced = (items, separator = " ") => items.map((item, index) => (index > 0 ? [separator, item] : item));
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
const muted = (...children) => html("span.muted", {}, children);
const code = (...children) => html("div.code", {}, children);
const dot = () => html("span.dot", {}, "•");
const card = (title, ...children) => html("section.card", {}, title && html("h2", {}, title), children);
const scrolling = (...children) => html("div.scroll", {}, children);
const symbolAddress = (symbol) =>
  isTerminal(symbol) ? `#token/${symbol}` : `#rule/${(ruleOf(symbol).original ?? symbol) - terminals.length}`;

function symbolLink(symbol) {
  return html(isTerminal(symbol) ? "a.token" : "a.rule", { href: symbolAddress(symbol) }, nameOf(symbol));
}

function stateLink(number, text = String(number)) {
  return html(hasConflict(number) ? "a.state.conflict" : "a.state", { href: `#state/${number}` }, text);
}

// `null` is the dot, and a string is a restriction.
function sentence(symbols) {
  const word = (symbol) => (symbol === null ? dot() : typeof symbol === "string" ? muted(symbol) : symbolLink(symbol));
  return symbols.length > 0 ? spaced(symbols.map(word)) : muted("ε");
}

function productionText(production, place) {
  const [symbol, plain, body = plain] = productions[production];
  const ends = [0, ...range(1, body.length + 1).filter((end) => typeof body[end - 1] !== "string")];
  const symbols = place === undefined ? body : [...body.slice(0, ends[place]), null, ...body.slice(ends[place])];
  return [symbolLink(symbol), muted(" → "), sentence(symbols)];
}

// One line for each item of a state's kernel, or for those of some productions.
function kernelLines(number, isShown = () => true) {
  const { starts, ends } = states[number];
  const kernel = states[number].kernel.filter(([production]) => isShown(production));
  const added = (symbol, body) => code(`${nameOf(symbol)}′`, muted(" → "), sentence(body));
  return [
    ...(starts === undefined ? [] : [added(starts, [null, starts])]),
    ...(ends === undefined ? [] : [added(ends, [ends, null])]),
    ...kernel.map(([production, place]) => code(productionText(production, place))),
  ];
}

// Draws the first items at once, and the others when they are asked for.
function abridged(items, draw, limit = 40, separator = " ") {
  const drawn = (some) =>
    spaced(
      some.map((item) => draw(item)),
      separator,
    );
  if (items.length <= limit + 2) return drawn(items);
  const click = () => button.replaceWith(html("span", {}, drawn(items.slice(limit))));
  const button = html("button.more", { click }, `${(items.length - limit).toLocaleString("en")} more`);
  return [drawn(items.slice(0, limit)), separator, button];
}

function terminalSet(set, limit) {
  const members = membersOf(set);
  return members.length > 0 ? abridged(members, symbolLink, limit) : muted("none");
}

const row = (...cells) =>
  html(
    "tr",
    {},
    cells.map((cell) => html("td", {}, cell)),
  );

function listing(headings, rows) {
  const head = html(
    "thead",
    {},
    html(
      "tr",
      {},
      headings.map((heading) => html("th", {}, heading)),
    ),
  );
  return html("table.listing", {}, head, html("tbody", {}, rows));
}

// Each entry is a label and its value, or false.
function facts(...entries) {
  return html(
    "dl",
    {},
    entries.filter(Boolean).map(([label, value]) => [html("dt", {}, label), html("dd", {}, value)]),
  );
}

const PAGE_SIZE = { rules: 40, productions: 200, sets: 100, states: 100, table: 50, wideTable: 20, conflicts: 20 };

// One page of a long list, between links to the others. The view's argument is the index of an item on the page.
function paged(view, argument, items, size, draw) {
  const first = Math.floor(Math.min(Math.max(Number(argument) || 0, 0), Math.max(items.length - 1, 0)) / size) * size;
  const end = Math.min(first + size, items.length);
  const link = (text, index, isOpen) => html("a.button", { href: isOpen && `#${view}/${index}` }, text);
  const pager = () =>
    items.length > size &&
    html(
      "div.pager",
      {},
      link("First", 0, first > 0),
      link("Previous", first - size, first > 0),
      muted(`Page ${first / size + 1} of ${Math.ceil(items.length / size)}`),
      link("Next", end, end < items.length),
      link("Last", items.length - 1, end < items.length),
    );
  return [pager(), draw(items.slice(first, end)), pager()];
}
