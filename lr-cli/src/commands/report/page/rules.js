// The sections on rules: their diagrams and their sets.

import { alternatives, data, productionText } from "./grammar.js";
import {
  folded,
  make,
  pagedList,
  productionNode,
  row,
  section,
  setNode,
  symbolNode,
} from "./dom.js";

/** @param {number} index */
function ruleName(index) {
  return data.symbols[data.rules[index].symbol];
}

/** @param {number} index */
function ruleCard(index) {
  const { symbol, diagram } = data.rules[index];
  const line = (/** @type {number} */ it) => make("li", [productionNode(it)], { value: it + 1 });
  const productions = folded(alternatives[symbol].length, "productions", () =>
    make("ol", alternatives[symbol].map(line)),
  );
  // The diagram is the generator's own SVG, in which it has escaped all names.
  const drawing = make("div.scroll.diagram", [], { innerHTML: diagram });
  const text = make("div", [make("h3", [ruleName(index)]), productions]);
  return make("article.card.definition", [text, drawing], { id: `rule-${index}` });
}

export function showRules() {
  return pagedList(section("rules"), {
    count: data.rules.length,
    pageSize: data.rules.length > 20 ? 8 : 20,
    hint: "Find a rule, or a symbol in one",
    name: ruleName,
    text: (index) =>
      alternatives[data.rules[index].symbol].map((it) => productionText(it)).join("\n"),
    render: (indices) => make("div", indices.map(ruleCard)),
  });
}

export function showSets() {
  /** @param {number} index */
  const line = (index) => {
    const { symbol, nullable, first, follow } = data.rules[index];
    return row("td", [
      make("code", [symbolNode(symbol)]),
      setNode(first, nullable),
      setNode(follow),
    ]);
  };
  pagedList(section("sets"), {
    count: data.rules.length,
    pageSize: 20,
    hint: "Find a rule",
    name: ruleName,
    text: ruleName,
    render: (indices) => {
      const heading = make("thead", [row("th", ["", "FIRST", "FOLLOW"])]);
      return make("div.scroll", [make("table.list", [heading, make("tbody", indices.map(line))])]);
    },
  });
}
