// Checks the text as it changes, and shows the result in the editor and beside it.

import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { RangeSet, StateEffect, StateField, type Text } from "@codemirror/state";
import { EditorView, gutter, GutterMarker, ViewPlugin } from "@codemirror/view";
import { Checker } from "./checker";
import { button, byId, html, withCode } from "./dom";
import type { Checked, Edit, Failure, Problem } from "./protocol";
import { changesOf, offsetOf, sourceOf, spanOf } from "./source";

/** In milliseconds, after a keystroke. */
const DELAY = 250;

const checker = new Checker();
const status = byId("status", HTMLElement);
const problemList = byId("problems", HTMLElement);
const theoremList = byId("theorems", HTMLElement);

/** The last result, with the text that it is about. */
let shown: { doc: Text; problems: Problem[] } | undefined;

class Tick extends GutterMarker {
  constructor(private readonly verified: boolean) {
    super();
  }

  override toDOM(): Node {
    return tick(this.verified);
  }
}

function tick(verified: boolean): HTMLElement {
  const title = verified ? "verified" : "not verified";
  return html(
    "span",
    { class: verified ? "good" : "bad", title, role: "img", "aria-label": title },
    [verified ? "✓" : "✗"],
  );
}

const setTicks = StateEffect.define<RangeSet<Tick>>();

/** An edit takes all ticks away, since it may break any theorem. */
const ticks = StateField.define<RangeSet<Tick>>({
  create: () => RangeSet.of<Tick>([]),
  update: (old, { effects, docChanged }) =>
    effects.find((effect) => effect.is(setTicks))?.value ??
    (docChanged ? RangeSet.of<Tick>([]) : old),
});

function setStatus(state: "checking" | "stopped" | "good" | "bad", text: string): void {
  document.body.dataset.check = state;
  status.textContent = text;
}

function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}

function apply(view: EditorView, doc: Text, edit: Edit): void {
  if (view.state.doc !== doc) return;
  const anchor = offsetOf(doc, edit.range.start);
  view.dispatch({ changes: changesOf(doc, [edit]), selection: { anchor }, scrollIntoView: true });
  view.focus();
}

function goTo(view: EditorView, offset: number): void {
  view.dispatch({
    selection: { anchor: Math.min(offset, view.state.doc.length) },
    scrollIntoView: true,
  });
  view.focus();
}

function problemItem(view: EditorView, { range, severity, code, message, fixes }: Problem) {
  const { doc } = view.state;
  const [headline = "", ...rest] = message.split("\n");
  const place = `line ${range.start.line + 1}`;
  return html("li", { class: severity }, [
    button(place, { class: "place" }, () => goTo(view, offsetOf(doc, range.start))),
    html("span", { class: "code" }, [code]),
    html("p", {}, withCode(headline)),
    ...(rest.length ? [html("pre", { tabindex: 0 }, [rest.join("\n")])] : []),
    ...fixes.map(({ title, edit }) =>
      button(title, { class: "fix" }, () => apply(view, doc, edit)),
    ),
  ]);
}

function show(view: EditorView, { problems, theorems }: Checked): void {
  const { doc } = view.state;
  shown = { doc, problems };
  const diagnostics = problems.map(({ range, severity, message, fixes }): Diagnostic => ({
    ...spanOf(doc, range),
    severity,
    message,
    actions: fixes.map(({ title, edit }) => ({ name: title, apply: () => apply(view, doc, edit) })),
  }));
  const marks = theorems.map(({ range, verified }) =>
    new Tick(verified).range(offsetOf(doc, { line: range.start.line, character: 0 })),
  );
  view.dispatch(setDiagnostics(view.state, diagnostics), {
    effects: setTicks.of(RangeSet.of(marks, true)),
  });
  problemList.replaceChildren(...problems.map((problem) => problemItem(view, problem)));
  theoremList.replaceChildren(
    ...theorems.map(({ name, range, verified }) =>
      html("li", {}, [
        tick(verified),
        button(name, { class: "place" }, () => goTo(view, offsetOf(doc, range.start))),
      ]),
    ),
  );
  const verified = theorems.filter((theorem) => theorem.verified).length;
  const errors = problems.filter((problem) => problem.severity === "error").length;
  const summary = `${verified} of ${count(theorems.length, "theorem")} verified`;
  const isGood = errors === 0 && verified === theorems.length;
  setStatus(isGood ? "good" : "bad", errors ? `${summary}, ${count(errors, "error")}` : summary);
}

function asResult(failure: Failure): Checked {
  const start = { line: 0, character: 0 };
  return {
    problems: [{ ...failure, range: { start, end: start }, severity: "error", fixes: [] }],
    theorems: [],
  };
}

async function check(view: EditorView): Promise<void> {
  const { state } = view;
  const start = performance.now();
  const outcome = await checker.latest("check", { source: sourceOf(state) });
  if (!outcome || view.state.doc !== state.doc) return;
  performance.clearMeasures("check");
  performance.measure("check", { start });
  show(view, "answer" in outcome ? outcome.answer : asResult(outcome.failure));
  if ("failure" in outcome) setStatus("bad", "The check could not finish");
}

let timer: number | undefined;

function schedule(view: EditorView, delay: number): void {
  setStatus("checking", "Checking…");
  clearTimeout(timer);
  timer = window.setTimeout(() => void check(view), delay);
}

export function stopChecking(): void {
  if (document.body.dataset.check !== "checking") return;
  clearTimeout(timer);
  checker.stop();
  setStatus("stopped", "Stopped. Edit the text to check it again.");
}

/** Applies the first fix on the cursor's line, or else the first of all. */
export function applyFix(view: EditorView): boolean {
  const { doc, selection } = view.state;
  const line = doc.lineAt(selection.main.head).number - 1;
  const fixable = shown?.doc === doc ? shown.problems.filter(({ fixes }) => fixes.length) : [];
  const here = fixable.find(({ range }) => range.start.line <= line && line <= range.end.line);
  const fix = (here ?? fixable[0])?.fixes[0];
  if (fix) apply(view, doc, fix.edit);
  return true;
}

export const verdicts = [
  ticks,
  gutter({ class: "ticks", markers: (view) => view.state.field(ticks) }),
  ViewPlugin.define((view) => {
    problemList.replaceChildren();
    theoremList.replaceChildren();
    schedule(view, 0);
    return {
      update({ docChanged }) {
        if (docChanged) schedule(view, DELAY);
      },
    };
  }),
];
