// The stacks of all readings as one graph, built as in `lr_core::ForkingInterpreter`.
//
// A node is a state at a place in the input, and an edge is a symbol on some stack. A reading acts
// once for each edge that comes to its top. One that comes to an edge which is there already has
// met another, and stops.

import { END, actionsOf, data, lookaheadAt, transitions } from "./grammar.js";

/**
 * @typedef {import("./grammar.js").Action} Action
 * @typedef {{state: number, position: number, edges: Edge[]}} Vertex
 * @typedef {{upper: Vertex, lower: Vertex, derivations: Derivation[]}} Edge A shift has none.
 * @typedef {{production: number, path: Edge[]}} Derivation The path is its right side, backwards.
 *
 * @typedef {object} Move One action of one reading.
 * @property {Edge} from The edge that the reading came to last.
 * @property {Edge[]} path The right side that it reduces, backwards, or else that edge.
 * @property {number} position
 * @property {Action} action
 * @property {Edge} [to] The edge that a shift or a reduction brings it to.
 */

/**
 * Has every reading reduce, and then shift or accept.
 * @param {Edge[]} tops The edges that the readings have come to.
 * @param {number[]} input
 * @param {Move[]} moves Gets the moves, in order.
 * @param {{left: number}} budget The round is cut off once this is below 0.
 * @returns {Edge[]} The edges that were shifted, or the one that was accepted.
 */
export function advance(tops, input, moves, budget) {
  const { position } = tops[0].upper;
  const fresh = [...tops];
  let nodes = new Map(tops.map(({ upper }) => [upper.state, upper]));
  /** @type {Map<Vertex, Map<Vertex, Edge>>} The edges made here, by their upper and lower nodes. */
  const made = new Map();
  /** @type {Map<Vertex, Derivation[]>} The reductions that have got as far as a node here. */
  const waiting = new Map();
  /** @type {[from: Edge, state: number][]} They wait until every reduction has been made. */
  const shifts = [];
  /** @type {Edge[]} */
  const accepted = [];

  /** @type {(state: number, lower: Vertex, place: number) => Edge} */
  function link(state, lower, place) {
    const upper = entryOf(nodes, state, () => ({ state, position: place, edges: [] }));
    const below = entryOf(made, upper, () => new Map());
    return entryOf(below, lower, () => {
      fresh.push({ upper, lower, derivations: [] });
      return fresh[fresh.length - 1];
    });
  }

  /** @type {(from: Edge, state: number, place: number) => void} */
  function shift(from, state, place) {
    const to = link(state, from.upper, place);
    moves.push({ from, path: [from], position, action: { kind: "shift", state }, to });
  }

  /** @type {(from: Edge, derivation: Derivation, lower: Vertex) => void} */
  function reduce(from, { production, path }, lower) {
    const target = transitions(lower.state).get(data.productions[production].lhs);
    const to = link(/** @type {number} */ (target), lower, position);
    const top = path.length > 0 ? path : [from];
    moves.push({ from, path: top, position, action: { kind: "reduce", production }, to });
    // Every edge of a node calls for its empty phrases, which are the same each time.
    if (path.length > 0 || to.derivations.every((it) => it.production !== production)) {
      to.derivations.push({ production, path });
    }
  }

  /** @type {(reduction: Derivation, edge: Edge) => Derivation} */
  const down = ({ production, path }, edge) => ({ production, path: [...path, edge] });

  /** Takes every action that a new edge makes possible. @param {Edge} edge */
  function act(edge) {
    if (!isStart(edge)) edge.upper.edges.push(edge);
    const reductions = [];
    for (const action of choicesAt(edge.upper.state, input, position)) {
      if (action.kind === "reduce") {
        const { production } = action;
        reductions.push({
          production,
          path: data.productions[production].rhs.length ? [edge] : [],
        });
      } else if (action.kind === "shift") {
        // A rule that names the end of the input shifts it, and it is still there.
        if ((input[position] ?? END) !== END) shifts.push([edge, action.state]);
        else shift(edge, action.state, position);
      } else if (action.kind === "accept") {
        accepted.push(edge);
      } else {
        moves.push({ from: edge, path: [edge], position, action });
      }
    }
    for (const reduction of waiting.get(edge.upper) ?? []) reductions.push(down(reduction, edge));

    for (const reduction of reductions) {
      if (--budget.left < 0) return;
      const reached = reduction.path.at(-1)?.lower ?? edge.upper;
      if (reduction.path.length === data.productions[reduction.production].rhs.length) {
        reduce(edge, reduction, reached);
        continue;
      }
      for (const next of reached.edges) reductions.push(down(reduction, next));
      // With empty phrases, a node here can gain an edge after a reduction has passed through it.
      if (reached.position === position) entryOf(waiting, reached, () => []).push(reduction);
    }
  }

  for (const edge of fresh) {
    act(edge);
    if (--budget.left < 0) return [];
  }
  for (const from of accepted) {
    moves.push({ from, path: [from], position, action: { kind: "accept" } });
  }
  [nodes, fresh.length] = [new Map(), 0];
  for (const [from, state] of shifts) shift(from, state, position + 1);
  return accepted.concat(fresh);
}

/**
 * The edge that the first reading starts with. It has no symbol, and no node lists it.
 * @param {number} entry
 * @returns {Edge}
 */
export function startEdge(entry) {
  const bottom = { state: entry, position: 0, edges: [] };
  return { upper: bottom, lower: bottom, derivations: [] };
}

/** @param {Edge} edge */
export function isStart({ upper }) {
  return upper.state < data.entries.length;
}

/**
 * What a reading does in a state. If it has nothing else to do, that is an error.
 * @param {number} state
 * @param {number[]} input
 * @param {number} position
 * @returns {Action[]}
 */
export function choicesAt(state, input, position) {
  const [symbol, terminal] = [input[position] ?? END, lookaheadAt(input, position)];
  const actions = actionsOf(state, terminal);
  if (symbol === terminal) return actions;

  // A phrase that can come here needs no reduction before it, unless at a fork.
  const goto = transitions(state).get(symbol);
  const reductions = actions.filter(({ kind }) => kind === "reduce");
  if (goto === undefined) return reductions.length > 0 ? reductions : [{ kind: "error" }];
  return [{ kind: "shift", state: goto }, ...(actions.length > 1 ? reductions : [])];
}

/**
 * The value for a key, which is made if there is none yet.
 * @template K, V
 * @param {Map<K, V>} map
 * @param {K} key
 * @param {() => NoInfer<V>} create
 */
export function entryOf(map, key, create) {
  if (!map.has(key)) map.set(key, create());
  return /** @type {V} */ (map.get(key));
}
