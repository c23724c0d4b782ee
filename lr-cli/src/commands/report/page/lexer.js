// Reading a text by the grammar's lexer, as `lr_core::lexer::Reader` does.

import { escapeBytes, unescapeBytes } from "./escapes.js";
import { END, data } from "./grammar.js";
import { continues } from "./parser.js";

/**
 * @typedef {import("./grammar.js").Lexer} Lexer
 * @typedef {{symbol: number, isSoft: number, effect: number, end: number, refused?: number[]}} Match
 */

const [POP, FIRST_PUSH] = [1, 2];
const [OPENS, CLOSES] = [1, 2];
const [AFTER, BEFORE, ENDS_LINE, BEGINS_LINE] = [0, 1, 2, 3];

/** Why a text cannot be read. */
class Unreadable extends Error {}

/**
 * The rules that match in a mode from an offset on, each with its end, from the best.
 * @param {Lexer} lexer
 * @param {number} mode
 * @param {string[]} characters
 * @param {number} start
 * @returns {Match[]}
 */
function matchesFrom(lexer, mode, characters, start) {
  const matches = [];
  for (let at = start, state = lexer.stateCount - 1 - mode; at < characters.length; at++) {
    const code = characters[at].codePointAt(0) ?? 0;
    // The list of ranges is padded with zeros.
    const column =
      lexer.byteClasses[code] ??
      lexer.rangeClasses[lexer.rangeStarts.findLastIndex((first) => 0 < first && first <= code)];
    state = lexer.transitions[column * lexer.stateCount + state];
    if (state >= lexer.stateCount) break;
    for (const rule of lexer.winners.slice(
      lexer.winnerStarts[state],
      lexer.winnerStarts[state + 1],
    )) {
      const [symbol, isSoft, , effect] = lexer.rules.slice(4 * rule, 4 * rule + 4);
      matches.push({ symbol, isSoft, effect, end: at + 1 });
    }
  }
  return matches.reverse();
}

class TextReader {
  /** @type {import("./input.js").Token[]} */
  tokens = [];
  at = 0;
  mode = 0;
  /** The modes below that one, each with the offset at which it was left. @type {number[][]} */
  outer = [];
  /** The indentation of each open block. */
  blocks = [""];
  brackets = 0;
  lineStart = 0;
  lineHasToken = false;
  /** The last token of the text, and what has happened since. */
  last = END;
  isAfterLineEnd = false;
  hasInserted = false;

  /** @param {Lexer} lexer @param {number} entry @param {string} text */
  constructor(lexer, entry, text) {
    this.lexer = lexer;
    this.entry = entry;
    const characters = lexer.isBytes ? unescapeBytes(text) : [...text.replace(/^\ufeff/, "")];
    if (!characters) throw new Unreadable("A backslash begins no escape, such as \\xff or \\\\.");
    this.characters = characters;
  }

  read() {
    const [newline] = this.lexer.layout;
    for (;;) {
      const match = this.approach();
      if (newline && this.hasLayout()) {
        if (!this.lineHasToken) this.indent(match.symbol === END);
        else if (match.symbol === END) match.symbol = newline;
      }
      const [inserted, isLast] = this.hasInserted ? [END, false] : this.insertion(match);
      if (inserted) this.tokens.push({ symbol: inserted });
      else if (match.symbol === END) return this.tokens;
      else this.take(match);
      if (inserted) this.last = END;
      this.hasInserted = inserted !== END && isLast;
    }
  }

  /** The token itself if the parser takes it, or else one that a guard makes of it. */
  fitting(/** @type {number} */ base) {
    const prefix = this.tokens.map((token) => token.symbol);
    const guarded = this.lexer.guarded.filter((it) => it[1] === base).map(([token]) => token);
    return [base, ...guarded].find((token) => continues(this.entry, prefix, token));
  }

  accepts(/** @type {number} */ token) {
    return this.fitting(token) !== undefined;
  }

  hasLayout() {
    return this.outer.length === 0 && this.brackets === 0;
  }

  slice(/** @type {number} */ start, /** @type {number} */ end) {
    return this.characters.slice(start, end).join("");
  }

  /** A part of the text as it is shown. */
  excerpt(/** @type {number} */ start, end = start + 12) {
    const text = this.slice(start, end);
    return this.lexer.isBytes ? escapeBytes(text) : text;
  }

  /** Moves past skipped text, and finds the token that follows. @returns {Match} */
  approach() {
    const [scanned, lineEnd, gap] = [data.terminalCount, data.terminalCount + 2, this.at];
    while (this.at < this.characters.length) {
      const matches = matchesFrom(this.lexer, this.mode, this.characters, this.at);
      const match = matches.find((it) => !it.isSoft || this.accepts(it.symbol)) ?? matches.at(0);
      if (!match) throw new Unreadable(`No token matches at “${this.excerpt(this.at)}”.`);
      if (match.symbol === scanned) {
        const text = this.excerpt(this.at, match.end);
        throw new Unreadable(`Only the grammar's #[scan] function can read on from “${text}”.`);
      }
      if (match.symbol < data.terminalCount) {
        const better = matches.slice(0, matches.indexOf(match));
        return { ...match, refused: better.map((it) => it.symbol) };
      }
      if (match.symbol === lineEnd && this.hasLayout()) {
        if (this.lineHasToken) return { ...match, symbol: this.lexer.layout[0] };
        this.lineStart = match.end;
      }
      const skipped = this.slice(this.at, match.end);
      this.isAfterLineEnd ||= this.lexer.lineEnds.some((end) => skipped.includes(end));
      this.pass(match);
    }
    const open = this.outer.find(([, start]) => start >= gap);
    if (open) throw new Unreadable(`“${this.excerpt(open[1])}” is never closed.`);
    return { symbol: END, isSoft: 0, effect: 0, end: this.at };
  }

  /** Opens or closes blocks for the line at hand, or for the end of the text. */
  indent(/** @type {boolean} */ isEnd) {
    const [, indent, dedent] = this.lexer.layout;
    const blank = isEnd ? "" : (this.slice(this.lineStart, this.at).match(/^[ \t\f]*/)?.[0] ?? "");
    const own = blank.slice(blank.lastIndexOf("\f") + 1);
    const depth = this.blocks.indexOf(own);
    if (depth >= 0) {
      this.tokens.push(...this.blocks.splice(depth + 1).map(() => ({ symbol: dedent })));
    } else if (own.startsWith(this.blocks.at(-1) ?? "")) {
      this.blocks.push(own);
      this.tokens.push({ symbol: indent });
    } else {
      throw new Unreadable(
        `The indentation of “${this.excerpt(this.at)}” is that of no open block.`,
      );
    }
  }

  /**
   * The token to insert before the next one, or `END`, and whether no other may follow it.
   * @returns {[number, boolean]}
   */
  insertion(/** @type {Match} */ { symbol: next, refused = [] }) {
    const { insertions, insertedBeforeLine } = this.lexer;
    /** @type {(token: number, trigger: number) => number} */
    const inserted = (token, trigger) => insertions[4 * token + trigger] ?? END;
    const isAtLineEnd = this.isAfterLineEnd || (next !== END && next === this.lexer.layout[0]);
    const after = inserted(this.last, AFTER);
    if (after && (isAtLineEnd || next === END)) return [after, true];
    const [ending, beginning] = [inserted(this.last, ENDS_LINE), inserted(next, BEGINS_LINE)];
    if (ending && isAtLineEnd && this.accepts(ending)) return [ending, false];
    if (beginning && isAtLineEnd && this.accepts(beginning)) return [beginning, true];
    const triggered = [next, ...refused].map((token) => inserted(token, BEFORE)).find(Boolean);
    const before = triggered ?? (isAtLineEnd ? insertedBeforeLine : END);
    return [before && !this.accepts(next) && this.accepts(before) ? before : END, true];
  }

  take(/** @type {Match} */ match) {
    const { symbol: last, end } = match;
    const isNewline = last === this.lexer.layout[0];
    const isBase = this.lexer.guarded.some(([, base]) => base === last);
    const symbol = (isBase ? this.fitting(last) : undefined) ?? last;
    this.tokens.push(isNewline ? { symbol } : { symbol, text: this.excerpt(this.at, end) });

    const bracket = this.lexer.brackets[last];
    if (bracket === OPENS && this.outer.length === 0) this.brackets++;
    this.pass(match);
    if (bracket === CLOSES && this.outer.length === 0 && this.brackets > 0) this.brackets--;
    Object.assign(this, { last, isAfterLineEnd: isNewline, lineHasToken: !isNewline });
    if (isNewline) this.lineStart = end;
  }

  /** Moves past a match, which may change the mode. */
  pass(/** @type {Match} */ { effect, end }) {
    if (effect === POP) {
      this.mode = this.outer.pop()?.[0] ?? this.mode;
    } else if (effect >= FIRST_PUSH) {
      if (effect % 2 === 0) this.outer.push([this.mode, this.at]);
      this.mode = (effect - FIRST_PUSH) >> 1;
    }
    this.at = end;
  }
}

/**
 * @param {Lexer} lexer
 * @param {number} entry Soft, inserted and guarded tokens depend on what its parser can take.
 * @param {string} text
 * @returns {import("./input.js").Input}
 */
export function readText(lexer, entry, text) {
  try {
    return { tokens: new TextReader(lexer, entry, text).read() };
  } catch (error) {
    if (error instanceof Unreadable) return { fault: error.message };
    throw error;
  }
}
