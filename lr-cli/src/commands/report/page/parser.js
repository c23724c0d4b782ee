// An LR parser that keeps every step. It takes sentential forms too.

import {
  END,
  actionOf,
  data,
  hasForks,
  isTerminal,
  lookaheadAt,
  terminals,
  transitions,
} from "./grammar.js";
import { parseForking } from "./readings.js";

/** A table with conflicts can go round in circles, and one with forks have ever more readings. */
const MAX_STEPS = 20_000;

/**
 * @param {number} entry
 * @param {number[]} input
 * @returns {import("./grammar.js").Parse}
 */
export function parse(entry, input) {
  if (hasForks) return parseForking(entry, input, MAX_STEPS);
  /** @type {import("./grammar.js").Step[]} */
  const steps = [];
  /** @type {import("./grammar.js").Stack} */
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
      return { steps, position, outcome: action.kind };
    }
  }
  return { steps, position, outcome: "limit" };
}

/**
 * Whether a parser that has taken the prefix can take this terminal next.
 * @param {number} entry
 * @param {number[]} prefix
 * @param {number} terminal
 */
export function continues(entry, prefix, terminal) {
  const { position, outcome } = parse(entry, terminal === END ? prefix : [...prefix, terminal]);
  return outcome === "accept" || position > prefix.length;
}

/**
 * @param {number} entry
 * @param {number[]} prefix
 */
export function expectedAfter(entry, prefix) {
  return terminals.filter((terminal) => continues(entry, prefix, terminal));
}
