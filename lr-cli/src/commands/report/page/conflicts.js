// The section on conflicts: each cause, with its two readings side by side.

import { data, productionText } from "./grammar.js";
import { folded, joined, make, pagedList, productionNode, section, stateLink } from "./dom.js";
import { drawTree } from "./tree.js";

/**
 * Text whose `quoted` parts and indented lines are code.
 * @param {string} text
 */
function prose(text) {
  const code = (/** @type {string} */ part) => make("code", [part.replace(/^`|`$/g, "")]);
  return text.split(/(^ {4}.*|`.+?`)/m).map((part, index) => (index % 2 === 1 ? code(part) : part));
}

/**
 * @param {import("./grammar.js").Reading} reading
 * @param {number} side
 */
function readingFigure({ action, item, sentence, tree }, side) {
  const caption = [make("b", [`Reading ${side + 1}`]), ` ${action} `, productionNode(...item)];
  const figure = make("figure", [make("figcaption", caption)]);
  if (sentence)
    figure.append(make("p", [make("span.note", ["Example "]), make("code", [sentence])]));
  if (tree) figure.append(drawTree(tree));
  return figure;
}

/** @param {number} index */
function causeCard(index) {
  const { title, states, readings, fixes, message } = data.causes[index];
  const links = () => {
    const numbers = joined(
      states.map((state) => stateLink(state)),
      ", ",
    );
    return make("p.note", [states.length > 1 ? "In states " : "In state ", ...numbers]);
  };
  const card = make("article.card.cause", [
    make("h3", prose(title)),
    folded(states.length, "states", links),
    make("div.readings", readings.map(readingFigure)),
    ...fixes.map((fix, at) => make("p.fix", [make("b", [at > 0 ? "Or " : "Fix "]), ...prose(fix)])),
  ]);
  if (message)
    card.append(make("details", [make("summary", ["In the source"]), make("pre", [message])]));
  return card;
}

export function showConflicts() {
  if (data.causes.length === 0) {
    section("conflicts").remove();
    return;
  }
  pagedList(section("conflicts"), {
    count: data.causes.length,
    pageSize: 6,
    hint: "Find a token or a rule",
    name: (index) => data.causes[index].title,
    text: (index) => {
      const { title, readings } = data.causes[index];
      return [title, ...readings.map(({ item }) => productionText(...item))].join("\n");
    },
    render: (indices) => make("div", indices.map(causeCard)),
  });
}
