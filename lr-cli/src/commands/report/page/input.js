// Reading what the user types: by the grammar's lexer, or as names of symbols.

import { data } from "./grammar.js";
import { continues } from "./parser.js";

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

/**
 * The rules that match from an offset on, each with its end, from the best.
 * @param {import("./grammar.js").Lexer} lexer
 * @param {string[]} characters
 * @param {number} start
 */
function matchesFrom(lexer, characters, start) {
  const matches = [];
  for (let at = start, state = lexer.stateCount - 1; at < characters.length; at++) {
    const code = characters[at].codePointAt(0) ?? 0;
    const column =
      lexer.asciiClasses[code] ??
      lexer.rangeClasses[lexer.rangeStarts.findLastIndex((first) => first <= code)];
    state = lexer.transitions[column * lexer.stateCount + state];
    if (state >= lexer.stateCount) break;
    for (const rule of lexer.winners.slice(
      lexer.winnerStarts[state],
      lexer.winnerStarts[state + 1],
    )) {
      matches.push({
        symbol: lexer.rules[4 * rule],
        isSoft: lexer.rules[4 * rule + 1],
        end: at + 1,
      });
    }
  }
  return matches.reverse();
}

/**
 * @param {import("./grammar.js").Lexer} lexer
 * @param {number} entry Soft tokens depend on what its parser can take.
 * @param {string} text
 * @returns {Input}
 */
export function readText(lexer, entry, text) {
  const characters = [...text];
  /** @type {Token[]} */
  const tokens = [];
  for (let at = 0; at < characters.length;) {
    const matches = matchesFrom(lexer, characters, at);
    const prefix = () => tokens.map((token) => token.symbol);
    const taken = matches.find(
      ({ symbol, isSoft }) => !isSoft || continues(entry, prefix(), symbol),
    );
    const match = taken ?? matches.at(0);
    if (!match)
      return { fault: `No token matches at “${characters.slice(at, at + 12).join("")}”.` };

    const lexeme = characters.slice(at, match.end).join("");
    if (match.symbol === data.terminalCount) {
      return { fault: `Only the grammar's #[scan] function can read on from “${lexeme}”.` };
    }
    if (match.symbol < data.terminalCount) tokens.push({ symbol: match.symbol, text: lexeme });
    at = match.end;
  }
  return { tokens };
}
