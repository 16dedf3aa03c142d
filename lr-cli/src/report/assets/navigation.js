// Searching, and drawing the view that the address names, as in `#state/4`.

const searchField = document.getElementById("search");
const SHOWN_STATES = 50;

// The symbols whose names hold the text, the closest first.
function symbolsMatching(symbols, text) {
  const found = symbols.filter((symbol) => nameOf(symbol).toLowerCase().includes(text));
  return found.sort((one, other) => nameOf(one).length - nameOf(other).length);
}

function searchView(...parts) {
  const query = parts.join("/");
  const text = query.trim().toLowerCase();
  if (document.activeElement !== searchField) searchField.value = query;
  const foundRules = symbolsMatching(writtenRules, text);
  const foundTokens = symbolsMatching(range(0, terminals.length), text);
  const symbols = new Set([...foundRules, ...foundTokens]);
  const mentions = productions.map(([symbol, body]) => symbols.has(symbol) || body.some((used) => symbols.has(used)));
  const numbered = Number(/^(?:state\s*)?(\d+)$/.exec(text)?.[1]);
  const foundStates = stateNumbers.filter((number) =>
    states[number].kernel.some(([production]) => mentions[production]),
  );

  const names = (found, noun) =>
    found.length > 0 && card(counted(found.length, noun), abridged(found, symbolLink, 60, ", "));
  const stateResults = (first) => {
    const end = first + SHOWN_STATES;
    const more = html("button.more", { click: () => more.replaceWith(stateResults(end)) }, "More states");
    return html(
      "div",
      {},
      stateListing(foundStates.slice(first, end), (id) => mentions[id]),
      end < foundStates.length && more,
    );
  };
  const cards = [names(foundRules, "rule"), names(foundTokens, "token")];
  const isTokenCloser = cards.every(Boolean) && nameOf(foundTokens[0]).length < nameOf(foundRules[0]).length;
  return [
    html("h1", {}, muted("Search "), html("code", {}, query)),
    states[numbered] && card(undefined, stateListing([numbered])),
    isTokenCloser ? cards.reverse() : cards,
    foundStates.length > 0 && card(counted(foundStates.length, "state"), stateResults(0)),
    symbols.size === 0 && !states[numbered] && html("p", {}, "No rule, token or state matches."),
  ];
}

// Each view with the tab that it belongs to. A view returns nothing if its arguments name nothing.
const VIEWS = new Map([
  ["overview", [overviewView, "overview"]],
  ["rules", [rulesView, "rules"]],
  ["rule", [ruleView, "rules"]],
  ["tokens", [tokensView, "rules"]],
  ["token", [tokenView, "rules"]],
  ["productions", [productionsView, "rules"]],
  ["sets", [setsView, "sets"]],
  ["states", [statesView, "states"]],
  ["state", [stateView, "states"]],
  ["table", [tableView, "table"]],
  ["conflicts", [conflictsView, "conflicts"]],
  ["parse", [parseView, "parse"]],
  ["search", [searchView]],
]);

function decoded(text) {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function show() {
  const [name, ...parts] = (location.hash.slice(1) || "overview").split("/").map(decoded);
  const [view, tab] = VIEWS.get(name) ?? [];
  const content = view?.(...parts) ?? html("p", {}, "This report has nothing at that address.");
  document.querySelector("main").replaceChildren(html("div", {}, content));
  for (const link of document.querySelectorAll("nav a")) link.classList.toggle("open", link.hash === `#${tab}`);
  if (name !== "search") searchField.value = "";
  scrollTo(0, 0);
}

// A whole search is one entry of the history, however many keys it took.
searchField.addEventListener("input", () => {
  const address = searchField.value.trim() ? `#search/${encodeURIComponent(searchField.value)}` : "#overview";
  history[location.hash.startsWith("#search/") ? "replaceState" : "pushState"](null, "", address);
  show();
});

addEventListener("keydown", (event) => {
  if (event.target === searchField && event.key === "Enter" && searchField.value)
    document.querySelector("main a")?.click();
  if (event.target instanceof HTMLInputElement || event.altKey || event.ctrlKey || event.metaKey) return;
  const target = document.getElementById({ "/": "search", ArrowLeft: "back", ArrowRight: "forward" }[event.key]);
  if (!target) return;
  event.preventDefault();
  if (target === searchField) target.focus();
  else target.click();
});

addEventListener("hashchange", show);
document.getElementById("title").textContent = data.title;
if (conflictCount > 0) {
  document
    .querySelector('nav a[href="#conflicts"]')
    .append(html("span.badge.conflict", {}, conflictCount.toLocaleString("en")));
}
show();
