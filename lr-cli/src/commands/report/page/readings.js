// A parse that forks, step by step. Its readings are numbered as in `rightmost trace`.

import { END, isTerminal, lookaheadAt } from "./grammar.js";
import { advance, choicesAt, entryOf, isStart, startEdge } from "./graph.js";

/**
 * @typedef {import("./grammar.js").Stack} Stack
 * @typedef {import("./graph.js").Edge} Edge
 * @typedef {import("./graph.js").Move} Move
 *
 * @typedef {object} Turn The reading that takes a step, and what the step does to the readings.
 * @property {number} number
 * @property {number[]} opens Those that open here, to take the other actions of a fork.
 * @property {number} [partsFrom] The one that it leaves, by reducing below a place where two met.
 * @property {number} [meets] The one that has come to the same state, and goes on for both.
 * @property {Stack} [after] Its stack after the step, if it goes on.
 */

/**
 * Follows every reading of an input.
 * @param {number} entry
 * @param {number[]} input
 * @param {number} limit On the work, in steps.
 * @returns {import("./grammar.js").Parse}
 */
export function parseForking(entry, input, limit) {
  /** @type {Move[]} */
  const moves = [];
  const budget = { left: limit };
  let [tops, position] = [[startEdge(entry)], 0];
  for (; ; position++) {
    tops = advance(tops, input, moves, budget);
    if (tops.length === 0 || (input[position] ?? END) === END) break;
  }
  const outcome = budget.left < 0 ? "limit" : tops.length > 0 ? "accept" : "error";
  return { steps: numbered(moves, input), position, outcome };
}

/**
 * @param {Move[]} moves
 * @param {number[]} input
 * @returns {import("./grammar.js").Step[]}
 */
function numbered(moves, input) {
  /** The reading that came to each edge first. */
  const firsts = new Map([[moves[0].from, 1]]);
  /** @type {Map<Edge, number[]>} Those that have yet to move on from it. */
  const queues = new Map();
  /** @type {Map<import("./graph.js").Vertex, Stack>} The oldest of each node. */
  const stacks = new Map();
  /** @type {(edge: Edge, below?: Stack) => Stack} */
  const pushed = (edge, below = stacks.get(edge.lower)) =>
    below && !isStart(edge)
      ? { state: edge.upper.state, below, edge }
      : { state: edge.upper.state, below: null };
  stacks.set(moves[0].from.upper, pushed(moves[0].from));

  let count = 1;
  return moves.map(({ from, path, position, action, to }) => {
    const first = firsts.get(from) ?? 1;
    /** @type {number[]} */
    let opens = [];
    const queue = entryOf(queues, from, () => {
      const others = choicesAt(from.upper.state, input, position).slice(1);
      opens = others.map(() => ++count);
      return [first, ...opens];
    });
    const partsFrom = queue.length > 0 ? undefined : first;
    /** @type {Turn} */
    const turn = { number: queue.shift() ?? ++count, opens, partsFrom };

    let stack = pushed(path[path.length - 1]);
    for (const edge of path.slice(0, -1).reverse()) stack = pushed(edge, stack);
    const met = to && firsts.get(to);
    if (met === turn.number) {
      // It has made the same empty phrase before, and goes on with what it did after that.
      queue.unshift(met);
      turn.after = stack;
    } else if (met) {
      turn.meets = met;
    } else if (to) {
      const after = (turn.after = pushed(to));
      firsts.set(to, turn.number);
      entryOf(stacks, to.upper, () => after);
    }
    const isGoto = action.kind === "shift" && !isTerminal(input[position] ?? END);
    const lookahead = isGoto ? null : lookaheadAt(input, position);
    return { stack, position, lookahead, action, turn };
  });
}

/**
 * The stacks of the readings that live beside the one that takes a step, by their numbers.
 * @param {import("./grammar.js").Step[]} steps
 * @param {number} index
 */
export function otherReadings(steps, index) {
  /** @type {Map<number, Stack>} */
  const living = new Map();
  for (const [at, { stack, turn }] of steps.slice(0, index + 1).entries()) {
    if (!turn) break;
    for (const number of turn.opens) living.set(number, stack);
    if (turn.after && at < index) living.set(turn.number, turn.after);
    else living.delete(turn.number);
  }
  return [...living].sort(([a], [b]) => a - b);
}
