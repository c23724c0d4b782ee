// From the derivations that a graph of stacks holds to one tree, by the rule of `lr_core::prefer`.

import { data } from "./grammar.js";

/**
 * @typedef {object} Choice What was chosen for a phrase.
 * @property {import("./graph.js").Derivation} best
 * @property {number} total
 * @property {number[]} others The production of each other derivation.
 * @property {number | undefined} tie The first of those that the best does not win over.
 *
 * @typedef {Map<import("./graph.js").Edge, Choice>} Choices
 */

/**
 * Settles each phrase that some derivation of the root holds, from the inside out.
 * @param {import("./graph.js").Edge} root
 * @returns {Choices | undefined} Nothing if a phrase derives itself.
 */
export function settle(root) {
  /** @type {Choices} */
  const choices = new Map();
  const entered = new Set();
  const pending = [{ edge: root, isReady: false }];
  for (let next; (next = pending.pop());) {
    const { edge, isReady } = next;
    if (isReady) {
      choices.set(edge, choose(edge.derivations, choices));
    } else if (edge.derivations.length > 0 && !choices.has(edge)) {
      if (entered.has(edge)) return undefined;
      entered.add(edge);
      pending.push({ edge, isReady: true });
      for (const inner of edge.derivations.flatMap(({ path }) => path)) {
        pending.push({ edge: inner, isReady: false });
      }
    }
  }
  return choices;
}

/**
 * @param {import("./graph.js").Derivation[]} derivations
 * @param {Choices} inner
 * @returns {Choice}
 */
function choose(derivations, inner) {
  const scores = derivations.map((derivation) => {
    const { production, path } = derivation;
    const [own, inlined, alternative] = data.preferences[production];
    const total = path.reduce((sum, edge) => sum + (inner.get(edge)?.total ?? 0), own + inlined);
    return { derivation, production, own, alternative, total };
  });
  scores.sort((a, b) => a.production - b.production);
  const best = scores.reduce((a, b) => ((b.own - a.own || b.total - a.total) > 0 ? b : a));
  const others = scores.filter((it) => it !== best);
  const tie = others.find(
    (it) => it.own === best.own && (it.alternative !== best.alternative || it.total === best.total),
  );
  return {
    best: best.derivation,
    total: best.total,
    others: others.map((it) => it.production),
    tie: tie?.production,
  };
}

/**
 * The nodes of the trees of some edges, in postorder, or as many from the end as the limit allows.
 * A phrase for which nothing was chosen has the derivation that was found first.
 * @param {import("./graph.js").Edge[]} edges
 * @param {Choices | undefined} choices
 * @param {number} limit
 */
export function postorder(edges, choices, limit) {
  const nodes = [];
  const pending = [...edges];
  for (let edge; nodes.length < limit && (edge = pending.pop());) {
    const derivation = choices?.get(edge)?.best ?? edge.derivations.at(0);
    nodes.push({ edge, production: derivation?.production });
    pending.push(...[...(derivation?.path ?? [])].reverse());
  }
  return nodes.reverse();
}
