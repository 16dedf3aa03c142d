// Draws trees side by side. A node has a `label`, a `kind` for its style, `children`, and perhaps an `address`.

const TREE = { characterWidth: 7.9, padding: 14, gap: 8, rowHeight: 42, boxHeight: 22 };

function shape(name, attributes, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", name), attributes, children);
}

// `children` is undefined for a leaf, and empty for a rule that matched nothing.
function treeNode(symbol, children, label = nameOf(symbol)) {
  const below = children?.length === 0 ? [{ label: "ε", kind: "plain", children: [] }] : (children ?? []);
  return { label, kind: isTerminal(symbol) ? "token" : "rule", address: symbolAddress(symbol), children: below };
}

// The nodes of a conflict's reading are in postorder, each a symbol and its number of children.
function readingTree(nodes) {
  const stack = [];
  for (const [symbol, count] of nodes) {
    const children = count === null ? undefined : stack.splice(stack.length - count);
    const node = symbol === null ? { label: "•", kind: "point", children: [] } : treeNode(symbol, children);
    node.isMarked = node.children.some((child) => child.kind === "point");
    stack.push(node);
  }
  return stack[0];
}

function forest(roots) {
  // Breadth first, so that parents come before their children and nothing recurses.
  const nodes = roots.map((root) => Object.assign(root, { depth: 0 }));
  for (const node of nodes) {
    for (const child of node.children) nodes.push(Object.assign(child, { depth: node.depth + 1 }));
  }
  const upwards = [...nodes].reverse();
  const total = (siblings) => siblings.reduce((sum, sibling) => sum + sibling.room, 0);
  for (const node of upwards) {
    node.width = [...node.label].length * TREE.characterWidth + TREE.padding;
    node.room = Math.max(node.width + TREE.gap, total(node.children));
  }
  const place = (siblings, left) => siblings.reduce((next, sibling) => (sibling.left = next) + sibling.room, left);
  place(roots, 0);
  for (const node of nodes) place(node.children, node.left + (node.room - total(node.children)) / 2);
  for (const node of upwards) {
    const { children, left, room, width } = node;
    const middle = children.length > 0 ? (children[0].x + children.at(-1).x) / 2 : left + room / 2;
    const half = (width + TREE.gap) / 2;
    node.x = Math.min(Math.max(middle, left + half), left + room - half);
    node.y = node.depth * TREE.rowHeight + 2;
  }

  const branch = (node, child) => `M${node.x} ${node.y + TREE.boxHeight}L${child.x} ${child.y}`;
  const branches = nodes.flatMap((node) => node.children.map((child) => branch(node, child))).join("");
  const box = ({ x, y, width, label, kind, address, isMarked }) =>
    shape(
      address ? "a" : "g",
      { class: isMarked ? `${kind} marked` : kind, href: address },
      shape("rect", { x: x - width / 2, y, width, height: TREE.boxHeight, rx: kind === "token" ? 11 : 4 }),
      shape("text", { x, y: y + 15 }, label),
    );
  const [width, height] = [total(roots), (nodes.at(-1)?.y ?? 0) + TREE.boxHeight + 2];
  return scrolling(shape("svg", { class: "tree", width, height }, shape("path", { d: branches }), nodes.map(box)));
}
