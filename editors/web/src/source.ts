// Between the editor's state and the checker's terms.

import { type ChangeSpec, type EditorState, Facet, type Text } from "@codemirror/state";
import type { Edit, Position, Range, Source } from "./protocol";

/** All of a source but its text. */
export const setting = Facet.define<Omit<Source, "text">, Omit<Source, "text">>({
  combine: ([first]) => first ?? { name: "", others: {} },
});

export function sourceOf(state: EditorState): Source {
  return { ...state.facet(setting), text: state.doc.toString() };
}

export function placeOf(state: EditorState, offset: number) {
  const line = state.doc.lineAt(offset);
  const position = { line: line.number - 1, character: offset - line.from };
  return { source: sourceOf(state), position };
}

export function offsetOf(doc: Text, { line, character }: Position): number {
  if (line >= doc.lines) return doc.length;
  const { from, to } = doc.line(line + 1);
  return Math.min(from + character, to);
}

export function spanOf(doc: Text, { start, end }: Range) {
  return { from: offsetOf(doc, start), to: offsetOf(doc, end) };
}

export function changesOf(doc: Text, edits: Edit[]): ChangeSpec {
  return edits.map(({ range, text }) => ({ ...spanOf(doc, range), insert: text }));
}
