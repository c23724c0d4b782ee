// Uses a report as a reader would, and then replaces the page with what it saw, as JSON.
// What to do is in the element `#plan`.

/** @type {{inputs: string[], search: string, state: number}} */
const plan = JSON.parse(document.getElementById("plan")?.textContent ?? "");

/** @param {string} selector */
function texts(selector) {
  return [...document.querySelectorAll(selector)].map((element) => element.textContent.trim());
}

/**
 * @param {string} selector
 * @param {string} text
 */
function type(selector, text) {
  const field = /** @type {HTMLInputElement} */ (document.querySelector(selector));
  field.value = text;
  field.dispatchEvent(new Event("input"));
}

/** @param {string} label */
function press(label) {
  [...document.querySelectorAll("button")].find((button) => button.textContent === label)?.click();
}

/** The stack of states at each step of a parse, and the last action. @param {string} input */
function stepThrough(input) {
  type("#parse textarea", input);
  press("First");
  const [stacks, seen] = [[texts(".stack .state").join(" ")], texts("#parse [role=status]")];
  for (press("Next"); !seen.includes(texts("#parse [role=status]")[0]); press("Next")) {
    seen.push(texts("#parse [role=status]")[0]);
    stacks.push(texts(".stack .state").join(" "));
  }
  return { stacks, outcome: texts(".action")[0], leaves: texts("#parse .tree .terminal") };
}

const first = {
  example: texts(".action")[0],
  sections: texts("nav a"),
  elements: document.querySelectorAll("*").length,
  foreign: document.querySelectorAll("img, iframe, link, [src], main script").length,
  stations: texts(".railroad text"),
  drawnStates: texts(".automaton a").length,
  doors: texts(".automaton .door"),
  derivations: [...document.querySelectorAll(".cause .tree")].map((tree) => tree.textContent),
  table: [...document.querySelectorAll("#table tbody tr")].map((row) =>
    [...row.children].map((cell) => cell.textContent),
  ),
};
const parses = plan.inputs.map(stepThrough);
type("#states [type=search]", plan.search);
const found = texts("#states h3");

addEventListener("hashchange", () => {
  const linked = {
    title: texts(".targeted h3")[0],
    items: texts(".targeted .kernel td:first-child"),
  };
  const result = { ...first, parses, found, linked, title: document.title };
  document.documentElement.textContent = `RESULT ${encodeURIComponent(JSON.stringify(result))} `;
});
location.hash = `#state-${plan.state}`;
