// Reading what the user types as names of symbols.

import { data } from "./grammar.js";

/**
 * @typedef {{symbol: number, text?: string}} Token
 * @typedef {{tokens: Token[]} | {fault: string}} Input
 */

const spellings = new Map(data.spellings);
const longestSpelling = data.spellings.reduce((most, [text]) => Math.max(most, text.length), 0);
const LETTER = /[\p{L}\p{N}_]/u;

/**
 * Cuts a text into names, each the longest that lets the rest be cut too.
 * @param {string} text
 * @returns {Input}
 */
export function readNames(text) {
  const isOver = (/** @type {number} */ at) => /^(\$end|\$|#|ε|epsilon)?\s*$/.test(text.slice(at));
  /** The ends of the names that begin here, from the longest. @param {number} at */
  const endsFrom = (at) => {
    const ends = [];
    for (let end = Math.min(text.length, at + longestSpelling); end > at; end--) {
      const isInWord = LETTER.test(text[end - 1]) && LETTER.test(text[end] ?? "");
      if (spellings.has(text.slice(at, end)) && (data.splitsWords || !isInWord)) ends.push(end);
    }
    return ends;
  };
  /** @type {boolean[]} */
  const canFinish = Array(text.length + 1).fill(true);
  for (let at = text.length - 1; at >= 0; at--) {
    canFinish[at] = /\s/.test(text[at])
      ? canFinish[at + 1]
      : isOver(at) || endsFrom(at).some((end) => canFinish[end]);
  }

  /** @type {Token[]} */
  const tokens = [];
  for (let at = 0; ;) {
    while (/\s/.test(text[at] ?? "")) at++;
    const ends = endsFrom(at);
    const end = ends.find((candidate) => canFinish[candidate]) ?? ends[0];
    const symbol = ends.length > 0 ? spellings.get(text.slice(at, end)) : undefined;
    if (symbol === undefined) {
      const word = text.slice(at).match(/^[\p{L}\p{N}_]+|^./u);
      return isOver(at) ? { tokens } : { fault: `“${word}” is no symbol of the grammar.` };
    }
    tokens.push({ symbol });
    at = end;
  }
}
