// Builds the sections, and follows links into lists that show one page at a time.

import { data } from "./grammar.js";
import { make } from "./dom.js";
import { showConflicts } from "./conflicts.js";
import { showRules, showSets } from "./rules.js";
import { animateAutomaton, showStates, showTable } from "./states.js";
import { showStepper } from "./stepper.js";

showConflicts();
showStepper();
const lists = {
  rule: { count: data.rules.length, turnTo: showRules() },
  state: { count: data.states.length, turnTo: showStates() },
};
showSets();
showTable();
animateAutomaton();

for (const heading of document.querySelectorAll("section > h2")) {
  const link = make("a", [heading.textContent], { href: `#${heading.parentElement?.id}` });
  document.querySelector("nav")?.append(link);
}

/** @param {string} hash */
function reveal(hash) {
  const [, kind, number] = hash.match(/^#(rule|state)-(\d+)$/) ?? [];
  if ((kind === "rule" || kind === "state") && Number(number) < lists[kind].count) {
    lists[kind].turnTo(Number(number));
  }
  const target = document.getElementById(hash.slice(1));
  document.querySelector(".targeted")?.classList.remove("targeted");
  target?.classList.add("targeted");
  target?.scrollIntoView();
}

addEventListener("hashchange", () => reveal(location.hash));
// A link to where the address points already changes no hash, though the page may have turned since.
addEventListener("click", ({ target }) => {
  const link = target instanceof Element ? target.closest("a") : null;
  const hash = link?.getAttribute("href") ?? link?.getAttribute("xlink:href");
  if (hash === location.hash) reveal(hash);
});
if (location.hash) reveal(location.hash);
