// An LR parser that keeps every step. It takes sentential forms too.

import { END, actionOf, data, isTerminal, members, terminals, transitions } from "./grammar.js";

/**
 * @typedef {{state: number, below: Stack | null}} Stack Steps share what they have in common.
 * @typedef {object} Step
 * @property {Stack} stack
 * @property {number} position
 * @property {number | null} lookahead The column of the ACTION table, if that was asked.
 * @property {import("./grammar.js").Action} action
 */

/** A table with conflicts can go round in circles. */
const MAX_STEPS = 20_000;

/**
 * The terminal ahead. Any that can begin a nonterminal will do for it.
 * @param {number[]} input
 * @param {number} position
 */
function lookaheadAt(input, position) {
  for (let at = position; at < input.length; at++) {
    if (isTerminal(input[at])) return input[at];
    const [first] = members(data.rules[input[at] - data.terminalCount].first);
    if (first !== undefined) return first;
  }
  return END;
}

/**
 * The steps of a parse. The last accepts or is an error, unless the limit was reached.
 * @param {number} entry
 * @param {number[]} input
 */
export function parse(entry, input) {
  /** @type {Step[]} */
  const steps = [];
  /** @type {Stack} */
  let stack = { state: entry, below: null };
  let position = 0;
  while (steps.length < MAX_STEPS) {
    const isPhrase = !isTerminal(input[position] ?? END);
    const goto = isPhrase ? transitions(stack.state).get(input[position]) : undefined;
    const terminal = lookaheadAt(input, position);
    let action = actionOf(stack.state, terminal);
    if (goto !== undefined) action = { kind: "shift", state: goto };
    else if (isPhrase && action.kind !== "reduce") action = { kind: "error" };
    steps.push({ stack, position, lookahead: goto === undefined ? terminal : null, action });

    if (action.kind === "shift") {
      stack = { state: action.state, below: stack };
      position = Math.min(position + 1, input.length);
    } else if (action.kind === "reduce") {
      const { lhs, rhs } = data.productions[action.production];
      for (let popped = 0; popped < rhs.length; popped++) stack = stack.below ?? stack;
      stack = { state: /** @type {number} */ (transitions(stack.state).get(lhs)), below: stack };
    } else {
      break;
    }
  }
  return steps;
}

/**
 * Whether a parser that has taken the prefix can take this terminal next.
 * @param {number} entry
 * @param {number[]} prefix
 * @param {number} terminal
 */
export function continues(entry, prefix, terminal) {
  const steps = parse(entry, terminal === END ? prefix : [...prefix, terminal]);
  const last = steps[steps.length - 1];
  return last.action.kind === "accept" || last.position > prefix.length;
}

/**
 * @param {number} entry
 * @param {number[]} prefix
 */
export function expectedAfter(entry, prefix) {
  return terminals.filter((terminal) => continues(entry, prefix, terminal));
}
