// The commands that rewrite the text: finding a proof, and formatting.

import type { Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { Checker } from "./checker";
import { html, notify } from "./dom";
import type { Edit } from "./protocol";
import { changesOf, sourceOf, spanOf } from "./source";

const prover = new Checker();
const formatter = new Checker();

function rewrite(view: EditorView, doc: Text, edits: Edit[], message: string): void {
  if (view.state.doc !== doc) return notify("The text has changed meanwhile. Please try again.");
  view.dispatch({ changes: changesOf(doc, edits), scrollIntoView: true });
  notify(message);
}

async function search(view: EditorView): Promise<void> {
  const { doc, selection } = view.state;
  const source = sourceOf(view.state);
  const listed = await prover.latest("goals", { source });
  if (!listed) return notify("Stopped.");
  if ("failure" in listed) return notify(html("pre", {}, [listed.failure.message]));
  const goal =
    listed.answer.find(({ range }) => spanOf(doc, range).to >= selection.main.head) ??
    listed.answer[0];
  if (!goal)
    return notify(
      "No proof is open. Write ",
      html("code", {}, ["proof ? qed"]),
      " after a statement.",
    );
  notify("Searching for a proof of ", html("code", {}, [goal.name]), "…");
  const outcome = await prover.latest("findProof", { source, position: goal.range.start });
  if (!outcome) notify("Stopped.");
  else if ("failure" in outcome) notify(html("pre", {}, [outcome.failure.message]));
  else if ("Err" in outcome.answer) notify(html("pre", {}, [outcome.answer.Err]));
  else rewrite(view, doc, outcome.answer.Ok, `Found a proof of ${goal.name}.`);
}

/** Fills in the open proof at the cursor, or else the next one. */
export function findProof(view: EditorView): boolean {
  if (document.body.hasAttribute("data-searching")) return true;
  document.body.toggleAttribute("data-searching", true);
  void search(view).finally(() => document.body.toggleAttribute("data-searching", false));
  return true;
}

export function stopSearching(): void {
  prover.stop();
}

export function format(view: EditorView): boolean {
  const { state } = view;
  void formatter.ask("format", { source: sourceOf(state) }).then((edits) => {
    if (edits) rewrite(view, state.doc, edits, "Formatted.");
    else notify("The text cannot be formatted until its errors are mended.");
  });
  return true;
}
