// Drawing a tree, or the forest of an unfinished parse, with its leaves on one line.

import { data, isTerminal } from "./grammar.js";
import { make } from "./dom.js";

/**
 * @typedef {object} TreeNode
 * @property {string} label
 * @property {string} kind Its class in the style sheet.
 * @property {TreeNode[]} children
 * @property {number} level Its height above the leaves.
 * @property {number} width That of its whole subtree.
 * @property {number} left Where its subtree begins.
 * @property {number} x
 */

const [CHARACTER_WIDTH, LEVEL_HEIGHT, MARGIN] = [7.9, 38, 16];
export const MAX_NODES = 2000;

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {string} [text]
 */
function shape(tag, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
  element.textContent = text;
  return element;
}

/**
 * The nodes in postorder, the roots, and the last root when the choice came.
 * @param {import("./grammar.js").TreeStep[]} steps
 */
function grow(steps) {
  /** @type {TreeNode[][]} */
  const [nodes, roots] = [[], []];
  /** @type {(label: string, kind: string, children: TreeNode[]) => TreeNode} */
  const node = (label, kind, children) => {
    const level = Math.max(0, ...children.map((child) => child.level + 1));
    // A character from U+2E80 on is most likely a wide one.
    const own = (label.length + label.replace(/[^\u2e80-\uffff]/g, "").length) * CHARACTER_WIDTH;
    const width = Math.max(own + MARGIN, totalWidth(children));
    nodes.push({ label, kind, children, level, width, left: 0, x: 0 });
    return nodes[nodes.length - 1];
  };

  /** @type {{after: TreeNode | undefined} | undefined} */
  let choice;
  for (const step of steps) {
    if ("leaf" in step) {
      const kind = isTerminal(step.leaf) ? "terminal" : "rule";
      roots.push(node(step.text ?? data.symbols[step.leaf], kind, []));
    } else if ("reduce" in step) {
      const { lhs, rhs } = data.productions[step.reduce];
      const children = rhs.length > 0 ? roots.splice(-rhs.length) : [node("ε", "empty", [])];
      roots.push(node(data.symbols[lhs], "rule", children));
    } else {
      choice = { after: roots.at(-1) };
    }
  }
  return { nodes, roots, choice };
}

/** @param {TreeNode[]} nodes */
function totalWidth(nodes) {
  return nodes.reduce((sum, node) => sum + node.width, 0);
}

/**
 * @param {TreeNode[]} siblings
 * @param {number} left
 */
function lineUp(siblings, left) {
  for (const sibling of siblings) {
    sibling.left = left;
    left += sibling.width;
  }
}

/** @param {import("./grammar.js").TreeStep[]} steps A forest in postorder. */
export function drawTree(steps) {
  if (steps.length > MAX_NODES) return make("p.note", ["The tree is too large to draw."]);
  const { nodes, roots, choice } = grow(steps);
  lineUp(roots, MARGIN / 2);
  for (const { children, left, width } of [...nodes].reverse()) {
    lineUp(children, left + (width - totalWidth(children)) / 2);
  }

  const top = Math.max(0, ...roots.map((root) => root.level));
  const [width, height] = [totalWidth(roots) + MARGIN, top * LEVEL_HEIGHT + 2 * MARGIN];
  const y = (/** @type {TreeNode} */ node) => (top - node.level) * LEVEL_HEIGHT + MARGIN;
  const svg = shape("svg", { class: "tree", width, height, role: "img" });
  for (const node of nodes) {
    const { children, left, label, kind } = node;
    const last = children.at(-1);
    node.x = last ? (children[0].x + last.x) / 2 : left + node.width / 2;
    for (const child of children) {
      const bend = y(node) + LEVEL_HEIGHT - 11;
      svg.append(
        shape("path", { d: `M${node.x} ${y(node) + 9}L${child.x} ${bend}V${y(child) - 11}` }),
      );
    }
    svg.append(shape("text", { class: kind, x: node.x, y: y(node) + 4 }, label));
  }
  if (choice) {
    const x = choice.after ? choice.after.left + choice.after.width : MARGIN / 2;
    svg.append(shape("circle", { cx: x, cy: height - MARGIN, r: 3.5 }));
  }
  return make("div.scroll", [svg]);
}
