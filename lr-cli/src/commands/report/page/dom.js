// The pieces that every section is built from. Text only ever enters the page as text nodes.

import { END, cached, data, isTerminal, members } from "./grammar.js";

/** @typedef {Node | string} Child */

/** A list that is longer than this is folded away until it is asked for. */
const MAX_UNFOLDED = 16;

/**
 * An element. Its class names may follow its tag, as in CSS.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag | `${Tag}.${string}`} selector
 * @param {Child[]} [children]
 * @param {Partial<HTMLElementTagNameMap[Tag]>} [properties]
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function make(selector, children = [], properties = {}) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(/** @type {Tag} */ (tag));
  if (classes.length > 0) element.classList.add(...classes);
  for (const child of children) element.append(child);
  return Object.assign(element, properties);
}

/** @param {string} id */
export function section(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {Child[]} children
 * @param {string} separator
 */
export function joined(children, separator) {
  return children.flatMap((child, index) => (index > 0 ? [separator, child] : [child]));
}

/**
 * A symbol. A nonterminal links to its rule.
 * @param {number} symbol
 */
export function symbolNode(symbol) {
  const [name, rule] = [data.symbols[symbol], symbol - data.terminalCount];
  if (isTerminal(symbol)) return make("span.terminal", [name]);
  return rule < data.rules.length ? make("a.rule", [name], { href: `#rule-${rule}` }) : name;
}

/**
 * @param {number} state
 * @param {Child[]} [label]
 */
export function stateLink(state, label = [`${state}`]) {
  return make("a.state", label, { href: `#state-${state}` });
}

/**
 * A production, or with a dot an item.
 * @param {number} production
 * @param {number} [dot]
 */
export function productionNode(production, dot) {
  const { lhs, rhs } = data.productions[production];
  const words = rhs.map(symbolNode);
  if (dot !== undefined) words.splice(dot, 0, make("span.dot", ["•"]));
  return make("code", [symbolNode(lhs), " → ", ...(words.length > 0 ? joined(words, " ") : ["ε"])]);
}

/**
 * Content that is built only when it is opened, if there is much of it.
 * @param {number} count
 * @param {string} noun
 * @param {() => HTMLElement} build
 */
export function folded(count, noun, build) {
  if (count <= MAX_UNFOLDED) return build();
  const details = make("details", [make("summary", [`${count} ${noun}`])]);
  details.addEventListener("toggle", () => details.append(build()), { once: true });
  return details;
}

/**
 * A set of terminals.
 * @param {number} set
 * @param {boolean} [hasEmpty]
 */
export function setNode(set, hasEmpty = false) {
  return folded(members(set).size, hasEmpty ? "tokens and ε" : "tokens", () => {
    const ordered = [...members(set)].sort((a, b) => Number(a === END) - Number(b === END));
    return make("code.set", joined([...ordered.map(symbolNode), ...(hasEmpty ? ["ε"] : [])], " "));
  });
}

/**
 * @param {"td" | "th"} tag
 * @param {Child[]} cells
 */
export function row(tag, cells) {
  return make(
    "tr",
    cells.map((cell) => make(tag, [cell])),
  );
}

/**
 * Shows a long list a page at a time, with a search box.
 * @param {HTMLElement} host
 * @param {object} list
 * @param {number} list.count
 * @param {number} list.pageSize
 * @param {string} list.hint What can be searched for.
 * @param {(index: number) => string} list.name An entry with just this name is found first.
 * @param {(index: number) => string} list.text What the search looks in.
 * @param {(indices: number[]) => HTMLElement} list.render
 * @returns {(index: number) => void} Turns to the page of an entry.
 */
export function pagedList(host, { count, pageSize, hint, name, text, render }) {
  const all = [...Array(count).keys()];
  const searchable = cached((index) => text(index).toLowerCase());
  let [found, start] = [all, 0];

  const search = make("input", [], { type: "search", placeholder: hint, ariaLabel: hint });
  const status = make("span.note", [], { role: "status" });
  const back = make("button", ["‹"], { ariaLabel: "Previous page" });
  const on = make("button", ["›"], { ariaLabel: "Next page" });
  const body = make("div");
  host.append(make("div.toolbar", [search, status, back, on], { hidden: count <= 6 }), body);

  /** @param {number} first */
  function show(first) {
    start = first;
    const page = found.slice(start, start + pageSize);
    status.textContent =
      page.length > 0 ? `${start + 1}–${start + page.length} of ${found.length}` : "nothing found";
    [back.disabled, on.disabled] = [start === 0, start + pageSize >= found.length];
    back.hidden = on.hidden = count <= pageSize;
    body.replaceChildren(page.length > 0 ? render(page) : "");
  }

  search.addEventListener("input", () => {
    const query = search.value.trim().toLowerCase().replace("->", "→").replace(/\s+/g, " ");
    const isNamed = (/** @type {number} */ index) => name(index).toLowerCase() === query;
    const others = all.filter((index) => !isNamed(index) && searchable(index).includes(query));
    found = all.filter(isNamed).concat(others);
    show(0);
  });
  back.addEventListener("click", () => show(start - pageSize));
  on.addEventListener("click", () => show(start + pageSize));
  show(0);

  return (index) => {
    if (found.slice(start, start + pageSize).includes(index)) return;
    [search.value, found] = ["", all];
    show(index - (index % pageSize));
  };
}
