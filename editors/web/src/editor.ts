import { acceptCompletion, completionKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { lintKeymap } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { EditorState, type Extension } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLine,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { findProof, format, stopSearching } from "./actions";
import { elements } from "./elements";
import { highlighting } from "./highlight";
import type { Source } from "./protocol";
import { setting } from "./source";
import { typing } from "./typing";
import { applyFix, stopChecking, verdicts } from "./verdicts";

export function stop(): void {
  stopSearching();
  stopChecking();
}

const keys = keymap.of([
  { key: "Mod-Enter", run: findProof },
  { key: "Mod-.", run: applyFix },
  { key: "Shift-Alt-f", run: format },
  { key: "Tab", run: acceptCompletion },
  ...completionKeymap.filter(({ key }) => key !== "Enter"),
  ...defaultKeymap,
  ...historyKeymap,
  ...searchKeymap,
  ...lintKeymap,
]);

export function stateOf({ name, text, others }: Source, extra: Extension): EditorState {
  const extensions = [
    setting.of({ name, others }),
    lineNumbers(),
    history(),
    highlightActiveLine(),
    highlightSpecialChars({ addSpecialChars: /\p{Default_Ignorable_Code_Point}/u }),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ "aria-label": "Definitions and proofs" }),
    EditorState.languageData.of(() => [{ commentTokens: { line: "--" } }]),
    [keys, highlighting, typing, verdicts, elements, extra],
  ];
  const state = EditorState.create({ doc: text, extensions });
  // On the first definition, so that there are elements to see.
  const anchor = Math.max(state.doc.toString().search(/^def /m), 0);
  return state.update({ selection: { anchor } }).state;
}
