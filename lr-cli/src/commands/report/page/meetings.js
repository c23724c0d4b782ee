// What was decided where the readings of an accepted input met.

import { data } from "./grammar.js";
import { folded, joined, make, productionNode } from "./dom.js";
import { postorder } from "./prefer.js";

/** A short input can have exponentially many empty phrases. */
const MAX_PHRASES = 200_000;

/**
 * The phrases that `#[prefer]` settled, and then the first that is ambiguous.
 * @param {import("./graph.js").Edge} root
 * @param {import("./prefer.js").Choices | undefined} choices
 * @param {import("./input.js").Token[]} tokens
 */
export function meetings(root, choices, tokens) {
  if (!choices) {
    return [make("div.action.error", [make("b", ["ambiguous"]), " a phrase derives itself"])];
  }
  const phrases = postorder([root], choices, MAX_PHRASES).flatMap(({ edge }) => {
    const choice = choices.get(edge);
    if (!choice?.others.length) return [];
    return { ...choice, start: edge.lower.position, end: edge.upper.position };
  });
  /** @param {(typeof phrases)[0]} phrase */
  const quoted = ({ start, end }) => {
    const words = tokens.slice(start, end).map(({ symbol, text }) => text ?? data.symbols[symbol]);
    return make("code", [`“${words.join(" ")}”`]);
  };

  const preferred = phrases.filter(({ tie }) => tie === undefined);
  /** @param {(typeof phrases)[0]} phrase */
  const line = (phrase) => {
    const losers = [...new Set(phrase.others)].map((it) =>
      it === phrase.best.production ? "divided in another way" : productionNode(it),
    );
    const winner = [quoted(phrase), " as ", productionNode(phrase.best.production)];
    const label = make("span.decided", ["preferred"]);
    return make("p.preferred", [label, " ", ...winner, " rather than ", ...joined(losers, " or ")]);
  };
  const lines = [folded(preferred.length, "preferences", () => make("div", preferred.map(line)))];

  // Of those that begin at one place, the outermost comes last.
  const ties = phrases.filter(({ tie }) => tie !== undefined).reverse();
  const first = ties.sort((a, b) => a.start - b.start).at(0);
  if (first?.tie === undefined) return lines;
  const [one, other] = [first.best.production, first.tie].sort((a, b) => a - b);
  const rival = one === other ? [" in two ways"] : [" or as ", productionNode(other)];
  const words = [" ", quoted(first), " can be read as ", productionNode(one), ...rival];
  return [...lines, make("div.action.error", [make("b", ["ambiguous"]), ...words])];
}
