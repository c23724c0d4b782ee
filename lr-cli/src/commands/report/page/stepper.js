// The section in which the user types an input and steps through its parse.

import { END, accessingSymbol, data, markOf } from "./grammar.js";
import { folded, joined, make, productionNode, section, stateLink, symbolNode } from "./dom.js";
import { readNames, readText } from "./input.js";
import { expectedAfter, parse } from "./parser.js";
import { stateCard } from "./states.js";
import { drawTree } from "./tree.js";

/**
 * @typedef {import("./parser.js").Step} Step
 * @typedef {{entry: number, tokens: import("./input.js").Token[], steps: Step[]}} Run
 */

/** How much of the stack and of the input is shown. */
const MAX_SHOWN = 40;

/**
 * The stack with its handle marked, and beside it the rest of the input.
 * @param {Run} run
 * @param {Step} step
 */
function configuration({ tokens }, { stack, position, action }) {
  const handle = action.kind === "reduce" ? data.productions[action.production].rhs.length : 0;
  const cells = [];
  /** @type {Step["stack"] | null} */
  let top = stack;
  for (; top && cells.length < MAX_SHOWN; top = top.below) {
    const content = [make("code", [symbolNode(accessingSymbol(top.state))]), stateLink(top.state)];
    cells.unshift(make(cells.length < handle ? "li.handle" : "li", content));
  }
  if (top) cells.unshift(make("li", ["…"]));

  const ahead = [...tokens.slice(position), { symbol: END }];
  const rest = ahead.slice(0, MAX_SHOWN).map(({ symbol, text }) => {
    const isNamed = text !== undefined && JSON.stringify(text) !== data.symbols[symbol];
    return make("li", [
      make("code", [symbolNode(symbol)]),
      make("span", [isNamed ? text : "\u00a0"]),
    ]);
  });
  if (ahead.length > MAX_SHOWN) rest.push(make("li", ["…"]));
  return make("div.configuration", [
    make("div", [make("h4", ["Stack"]), make("ol.stack", cells)]),
    make("div", [make("h4", ["Input"]), make("ol.ahead", rest)]),
  ]);
}

/**
 * @param {Run} run
 * @param {number} index
 */
function verdict({ entry, tokens, steps }, index) {
  const { stack, position, lookahead, action } = steps[index];
  const line = make(`div.action.${action.kind}`, [make("b", [action.kind]), " "]);
  if (action.kind === "shift") line.append(stateLink(action.state));
  if (action.kind === "reduce") line.append(productionNode(action.production));
  if (action.kind === "error") {
    const expected = expectedAfter(
      entry,
      tokens.slice(0, position).map((token) => token.symbol),
    );
    const list = () => make("code", joined(expected.map(symbolNode), " "));
    line.append("expected ", folded(expected.length, "tokens", list));
  }

  const mark = lookahead === null ? undefined : markOf(stack.state, lookahead);
  if (mark?.isConflict) line.append(" ", make("span.conflict", [`conflict: ${mark.entries}`]));
  else if (mark) line.append(" ", make("span.decided", [`by ${mark.means}`]));
  if (index === steps.length - 1 && (action.kind === "shift" || action.kind === "reduce")) {
    line.append(
      " ",
      make("span.conflict", ["the parse is cut off here: it is too long, or endless"]),
    );
  }
  return line;
}

/**
 * What the steps before this one have built.
 * @param {Run} run
 * @param {number} index
 * @returns {import("./grammar.js").TreeStep[]}
 */
function forest({ tokens, steps }, index) {
  return steps.slice(0, index).map(({ action, position }) => {
    const { symbol, text } = tokens[position] ?? { symbol: END };
    return action.kind === "reduce" ? { reduce: action.production } : { leaf: symbol, text };
  });
}

export function showStepper() {
  const hint = data.lexer ? "Text to parse" : "Symbols to parse";
  const field = make("textarea", [], { value: data.example, rows: 1, spellcheck: false });
  field.placeholder = field.ariaLabel = hint;
  const asNames = make("input", [], { type: "checkbox" });
  const entries = make(
    "select",
    data.entries.map((it) => make("option", [data.symbols[it]])),
    {
      ariaLabel: "Entry point",
      hidden: data.entries.length === 1,
    },
  );
  const slider = make("input", [], { type: "range", min: "0", ariaLabel: "Step" });
  const [status, stage] = [make("span.note", [], { role: "status" }), make("div.stage")];
  /** @type {Run | undefined} */
  let run;

  /** @param {number} wanted */
  function goTo(wanted) {
    if (!run) return;
    const index = Math.max(0, Math.min(wanted, run.steps.length - 1));
    const step = run.steps[index];
    slider.value = `${index}`;
    status.textContent = `step ${index + 1} of ${run.steps.length}`;
    const panes = make("div.panes", [drawTree(forest(run, index)), stateCard(step.stack.state)]);
    stage.replaceChildren(configuration(run, step), verdict(run, index), panes);
  }

  function restart() {
    const entry = entries.selectedIndex;
    const lexer = asNames.checked ? null : data.lexer;
    const input = lexer ? readText(lexer, entry, field.value) : readNames(field.value);
    if ("fault" in input) {
      [run, status.textContent] = [undefined, ""];
      stage.replaceChildren(make("div.action.error", [input.fault]));
      return;
    }
    run = {
      entry,
      tokens: input.tokens,
      steps: parse(
        entry,
        input.tokens.map((it) => it.symbol),
      ),
    };
    slider.max = `${run.steps.length - 1}`;
    goTo(Infinity);
  }

  /** @type {(label: string, by: number) => HTMLElement} */
  const button = (label, by) =>
    make("button", [label], { onclick: () => goTo(slider.valueAsNumber + by) });
  const buttons = [
    button("First", -Infinity),
    button("Back", -1),
    button("Next", 1),
    button("Last", Infinity),
  ];
  for (const control of [field, asNames, entries]) control.addEventListener("input", restart);
  slider.addEventListener("input", () => goTo(slider.valueAsNumber));

  const choice = make("label.note", [asNames, " names of symbols"], { hidden: !data.lexer });
  const toolbars = [
    make("div.toolbar", [field, entries, choice]),
    make("div.toolbar", [...buttons, slider, status]),
  ];
  section("parse").append(make("div.card", [...toolbars, stage]));
  restart();
}
