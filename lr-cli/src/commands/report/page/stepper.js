// The section in which the user types an input and steps through its parse.

import { END, accessingSymbol, data, markOf } from "./grammar.js";
import { folded, joined, make, productionNode, section, stateLink, symbolNode } from "./dom.js";
import { readNames } from "./input.js";
import { readText } from "./lexer.js";
import { meetings } from "./meetings.js";
import { expectedAfter, parse } from "./parser.js";
import { postorder, settle } from "./prefer.js";
import { otherReadings } from "./readings.js";
import { stateCard } from "./states.js";
import { MAX_NODES, drawTree } from "./tree.js";

/**
 * @typedef {import("./grammar.js").Parse & {entry: number, isText: boolean, tokens: import("./input.js").Token[]}} Run
 */

/** How much of the stack and of the input is shown. */
const MAX_SHOWN = 40;
/** How many stacks are shown beside that of the step. */
const MAX_OTHERS = 6;

/**
 * @param {import("./grammar.js").Stack} stack
 * @param {number} handle How many symbols on top are marked.
 */
function stackCells(stack, handle) {
  const cells = [];
  /** @type {typeof stack | null} */
  let top = stack;
  for (; top && cells.length < MAX_SHOWN; top = top.below) {
    const content = [make("code", [symbolNode(accessingSymbol(top.state))]), stateLink(top.state)];
    cells.unshift(make(cells.length < handle ? "li.handle" : "li", content));
  }
  return top ? [make("li", ["…"]), ...cells] : cells;
}

/**
 * The stack with its handle marked, and beside it the rest of the input.
 * @param {Run} run
 * @param {import("./grammar.js").Step} step
 */
function configuration({ tokens }, { stack, position, action, turn }) {
  const handle = action.kind === "reduce" ? data.productions[action.production].rhs.length : 0;
  const ahead = [...tokens.slice(position), { symbol: END }];
  const rest = ahead.slice(0, MAX_SHOWN).map(({ symbol, text }) => {
    const isNamed =
      text !== undefined && ![JSON.stringify(text), `"${text}"`].includes(data.symbols[symbol]);
    return make("li", [
      make("code", [symbolNode(symbol)]),
      make("span", [isNamed ? text : "\u00a0"]),
    ]);
  });
  if (ahead.length > MAX_SHOWN) rest.push(make("li", ["…"]));
  const title = turn ? `Stack of reading ${turn.number}` : "Stack";
  return make("div.configuration", [
    make("div", [make("h4", [title]), make("ol.stack", stackCells(stack, handle))]),
    make("div", [make("h4", ["Input"]), make("ol.ahead", rest)]),
  ]);
}

/**
 * The stacks of the readings that wait for their turns.
 * @param {Run} run
 * @param {number} index
 */
function others({ steps }, index) {
  const readings = otherReadings(steps, index);
  const shown = readings
    .slice(0, MAX_OTHERS)
    .map(([number, stack]) =>
      make("div", [make("h4", [`Reading ${number}`]), make("ol", stackCells(stack, 0))]),
    );
  const more = readings.length - shown.length;
  if (more > 0) shown.push(make("div.note", [`and ${more} more`]));
  return make("div.configuration.others", shown, { hidden: shown.length === 0 });
}

/**
 * What a step does to the readings, in words.
 * @param {import("./grammar.js").Step} step
 */
function events({ action, turn }) {
  if (!turn) return [];
  const { opens, partsFrom, meets } = turn;
  return [
    opens.length > 0 ? `opens reading${opens.length > 1 ? "s" : ""} ${opens.join(", ")}` : [],
    partsFrom ? `parts from reading ${partsFrom}` : [],
    meets ? `meets reading ${meets}` : [],
    action.kind === "error" ? "the reading dies" : [],
  ].flat();
}

/** @param {Run} run */
function expectation({ entry, isText, tokens, position }) {
  const prefix = tokens.slice(0, position).map((token) => token.symbol);
  const expected = expectedAfter(entry, prefix);
  const described = (/** @type {number} */ token) => {
    const label = isText && data.lexer?.labels[token];
    return make("span", [symbolNode(token), label ? ` (${label})` : ""]);
  };
  const list = () => make("code", joined(expected.map(described), " "));
  return ["expected ", folded(expected.length, "tokens", list)];
}

/**
 * What a step does, and after the last one why the parse failed.
 * @param {Run} run
 * @param {number} index
 */
function verdict(run, index) {
  const { stack, lookahead, action, turn } = run.steps[index];
  const line = make(`div.action.${action.kind}`, [make("b", [action.kind]), " "]);
  if (action.kind === "shift") line.append(stateLink(action.state));
  if (action.kind === "reduce") line.append(productionNode(action.production));
  if (action.kind === "error" && !turn) line.append(...expectation(run));

  const mark = lookahead === null ? undefined : markOf(stack.state, lookahead);
  if (mark) {
    const words = mark.kind === "decided" ? `by ${mark.means}` : `${mark.kind}: ${mark.entries}`;
    line.append(" ", make(`span.${mark.kind}`, [words]));
  }
  for (const event of events(run.steps[index])) line.append(" ", make("span.fork", [event]));

  const outcome = index === run.steps.length - 1 ? run.outcome : undefined;
  if (outcome === "limit") {
    line.append(
      " ",
      make("span.conflict", ["the parse is cut off here: it is too long, or endless"]),
    );
  } else if (outcome === "error" && turn) {
    const words = [make("b", ["no reading is left"]), " ", ...expectation(run)];
    return [line, make("div.action.error", words)];
  }
  return [line];
}

/**
 * The trees of the symbols on a step's stack.
 * @param {Run} run
 * @param {number} index
 * @param {import("./prefer.js").Choices} [choices]
 * @returns {import("./grammar.js").TreeStep[]}
 */
function forest({ tokens, steps }, index, choices) {
  const leaf = (/** @type {number} */ position) => {
    const { symbol, text } = tokens[position] ?? { symbol: END };
    return { leaf: symbol, text };
  };
  if (!steps[index].turn) {
    return steps
      .slice(0, index)
      .map(({ action, position }) =>
        action.kind === "reduce" ? { reduce: action.production } : leaf(position),
      );
  }
  const edges = [];
  for (let top = steps[index].stack; top.edge && top.below; top = top.below) edges.push(top.edge);
  return postorder(edges.reverse(), choices, MAX_NODES + 1).map(({ edge, production }) =>
    production === undefined ? leaf(edge.lower.position) : { reduce: production },
  );
}

export function showStepper() {
  const textHint = data.lexer?.isBytes ? "Bytes to parse, such as \\xff" : "Text to parse";
  const hint = data.lexer ? textHint : "Symbols to parse";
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
    const root = step.action.kind === "accept" ? step.stack.edge : undefined;
    const choices = root && settle(root);
    stage.replaceChildren(
      configuration(run, step),
      others(run, index),
      ...verdict(run, index),
      ...(root ? meetings(root, choices, run.tokens) : []),
      make("div.panes", [drawTree(forest(run, index, choices)), stateCard(step.stack.state)]),
    );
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
    const symbols = input.tokens.map((it) => it.symbol);
    run = { entry, isText: lexer !== null, tokens: input.tokens, ...parse(entry, symbols) };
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
