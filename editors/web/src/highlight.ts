// Colours from the checker's own lexer. Until its answer comes, the old ones move with the text.

import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, ViewPlugin } from "@codemirror/view";
import { answerOf, Checker } from "./checker";
import { spanOf } from "./source";

const lexer = new Checker();
const setColours = StateEffect.define<DecorationSet>();

const colours = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { effects, changes }) =>
    effects.find((effect) => effect.is(setColours))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

async function colour(view: EditorView): Promise<void> {
  const { doc } = view.state;
  const tokens = answerOf(await lexer.latest("tokens", { text: doc.toString() }));
  if (!tokens || view.state.doc !== doc) return;
  const marks = tokens.flatMap(({ range, kind }) => {
    const { from, to } = spanOf(doc, range);
    return from < to && kind !== "name"
      ? [Decoration.mark({ class: `sp-${kind}` }).range(from, to)]
      : [];
  });
  view.dispatch({ effects: setColours.of(Decoration.set(marks, true)) });
}

export const highlighting = [
  colours,
  ViewPlugin.define((view) => {
    void colour(view);
    return {
      update({ docChanged }) {
        if (docChanged) void colour(view);
      },
    };
  }),
];
