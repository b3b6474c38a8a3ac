// The first elements of the line under the cursor, as a table and a plot.

import { type EditorView, ViewPlugin } from "@codemirror/view";
import { answerOf, Checker } from "./checker";
import { byId, html } from "./dom";
import { plot } from "./plot";
import type { Elements } from "./protocol";
import { placeOf } from "./source";

/** In milliseconds, after the cursor has moved. */
const DELAY = 80;
/** The same as in the plot. */
const MARKERS = ["●", "◇"];

const evaluator = new Checker();
const panel = byId("elements", HTMLElement);

function marker(row: number): HTMLElement {
  return html("span", { class: `marker row-${row}` }, [MARKERS[row] ?? ""]);
}

function table({ rows, difference }: Elements): HTMLElement {
  const length = Math.max(...rows.map(({ cells }) => cells.length));
  const at = (index: number): Record<string, string> =>
    index === difference ? { class: "differs" } : {};
  const indices = Array.from({ length }, (_, index) =>
    html("th", { scope: "col", ...at(index) }, [String(index)]),
  );
  const body = rows.map(({ cells }, row) =>
    html("tr", {}, [
      html("th", { scope: "row" }, [marker(row)]),
      ...cells.map(({ text }, index) => html("td", at(index), [text])),
    ]),
  );
  const head = length > 1 ? [html("thead", {}, [html("tr", {}, [html("td"), ...indices])])] : [];
  return html("div", { class: "table", tabindex: 0 }, [
    html("table", {}, [...head, html("tbody", {}, body)]),
  ]);
}

function show(elements: Elements | null | undefined): void {
  if (!elements) {
    const advice = "Put the cursor on a stream, a statement or a line of a proof.";
    panel.replaceChildren(html("p", { class: "quiet" }, [advice]));
    return;
  }
  const { rows, assignment, difference } = elements;
  const isStream = rows.some(({ cells }) => cells.length > 1);
  const verdict = isStream
    ? `The first difference is at index ${difference ?? 0}.`
    : "The values differ.";
  const values = table(elements);
  panel.replaceChildren(
    ...rows.map(({ term }, row) => html("p", {}, [marker(row), html("code", {}, [term])])),
    ...assignment.map((choice) =>
      html("p", { class: "quiet" }, ["with ", html("code", {}, [choice])]),
    ),
    values,
    ...(difference === null ? [] : [html("p", { class: "bad" }, [verdict])]),
    ...(isStream ? plot(elements) : []),
  );
  const marked = values.querySelector<HTMLElement>("td.differs");
  if (marked) values.scrollLeft = marked.offsetLeft - values.clientWidth / 2;
}

async function refresh(view: EditorView): Promise<void> {
  const { state } = view;
  const outcome = await evaluator.latest("elements", placeOf(state, state.selection.main.head));
  if (outcome && view.state.doc === state.doc) show(answerOf(outcome));
}

export const elements = ViewPlugin.define((view) => {
  let timer = setTimeout(() => void refresh(view));
  return {
    update({ docChanged, selectionSet }) {
      if (!docChanged && !selectionSet) return;
      clearTimeout(timer);
      timer = setTimeout(() => void refresh(view), DELAY);
    },
  };
});
