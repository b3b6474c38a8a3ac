// Help with typing: symbols, completions and hovers.

import { autocompletion, type CompletionContext } from "@codemirror/autocomplete";
import { isolateHistory } from "@codemirror/commands";
import { StateEffect, StateField } from "@codemirror/state";
import { EditorView, hoverTooltip } from "@codemirror/view";
import { answerOf, Checker } from "./checker";
import { button, html } from "./dom";
import { offsetOf, placeOf, spanOf } from "./source";

const assistant = new Checker();
const speller = new Checker();

/** The ends of the words that the speller is being asked about, while the user types on. */
interface Pending {
  end: number;
}
const setPending = StateEffect.define<{ word: Pending; isOpen: boolean }>();
const pending = StateField.define<Map<Pending, number>>({
  create: () => new Map(),
  update(old, { changes, effects }) {
    const ends = new Map([...old].map(([word, end]) => [word, changes.mapPos(end)]));
    for (const effect of effects) {
      if (!effect.is(setPending)) continue;
      const { word, isOpen } = effect.value;
      if (isOpen) ends.set(word, word.end);
      else ends.delete(word);
    }
    return ends;
  },
});

/** Turns `<:` or `\prec` into `≺`, once a space has ended it outside a comment or a string. */
async function spell(view: EditorView, end: number): Promise<void> {
  const text = view.state.sliceDoc(0, end);
  const last = /(\\[a-zA-Z]+|[^\s()]+)$/.exec(text.slice(-20))?.[0];
  if (last === undefined) return;
  const word = { end };
  view.dispatch({ effects: setPending.of({ word, isOpen: true }) });
  const typed = await speller.ask("symbolsEnding", { text: last });
  const symbol = typed?.find(({ spelling }) => spelling === last)?.symbol;
  const kind = symbol && (await speller.ask("tokens", { text }))?.at(-1)?.kind;
  const to = view.state.field(pending).get(word) ?? 0;
  const from = Math.max(to - last.length, 0);
  view.dispatch({ effects: setPending.of({ word, isOpen: false }) });
  if (symbol && kind !== "comment" && kind !== "string" && view.state.sliceDoc(from, to) === last) {
    view.dispatch({
      changes: { from, to, insert: symbol },
      annotations: isolateHistory.of("before"),
    });
  }
}

async function complete(context: CompletionContext) {
  const { state, pos, explicit } = context;
  if (!explicit && !context.matchBefore(/(\\[a-zA-Z]*|\p{L}[\p{L}\d_']+)$/u)) return null;
  const items = answerOf(await assistant.latest("complete", placeOf(state, pos))) ?? [];
  const from = items.reduce(
    (least, it) => Math.min(least, offsetOf(state.doc, it.edit.range.start)),
    pos,
  );
  const options = items.map(({ label, filter, detail, edit }) => {
    const kept = state.sliceDoc(from, offsetOf(state.doc, edit.range.start));
    return {
      label: kept + filter,
      displayLabel: label,
      detail: detail ?? "",
      apply: kept + edit.text,
    };
  });
  return { from, options };
}

async function hover({ state }: EditorView, offset: number) {
  const found = answerOf(await assistant.latest("hover", placeOf(state, offset)));
  if (!found) return null;
  const { from, to } = spanOf(state.doc, found.range);
  return {
    pos: from,
    end: to,
    create: () => ({ dom: html("pre", { class: "hover" }, [found.text]) }),
  };
}

export const typing = [
  pending,
  EditorView.inputHandler.of((view, from, _to, text) => {
    if (text === " ") queueMicrotask(() => void spell(view, from));
    return false;
  }),
  // Enter ends a line, even after a name that could go on; Tab takes the completion.
  autocompletion({ override: [complete], icons: false, defaultKeymap: false }),
  hoverTooltip(hover),
];

/** A button for each symbol, for keyboards that have no backslash at hand. */
export async function fillPalette(palette: HTMLElement, view: EditorView): Promise<void> {
  const symbols = (await speller.ask("symbolNames", {})) ?? [];
  const insert = (symbol: string) => () => {
    view.dispatch(view.state.replaceSelection(symbol));
    view.focus();
  };
  palette.replaceChildren(
    ...symbols.map(([symbol, names]) =>
      button(
        symbol,
        { title: names.map((name) => `\\${name}`).join(" or "), tabindex: -1 },
        insert(symbol),
      ),
    ),
  );
}
