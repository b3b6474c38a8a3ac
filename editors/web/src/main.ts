// Joins the toolbar to the editor.

import { EditorView } from "@codemirror/view";
import { findProof, format, stopSearching } from "./actions";
import { Checker } from "./checker";
import { byId, html, notify } from "./dom";
import { stateOf, stop } from "./editor";
import { type Draft, drafts, fromFragment, keep, lastDraft, newDraft, toFragment } from "./library";
import type { Source } from "./protocol";
import { sourceOf } from "./source";
import { fillPalette } from "./typing";

const BLANK: Source = { name: "proof.sp", text: "", others: {} };

const view = new EditorView({ parent: byId("editor", HTMLElement) });
const menu = byId("menu", HTMLDialogElement);
const picker = byId("picker", HTMLInputElement);
const decoder = new Checker();

function open(draft: Draft): void {
  const save = (source: Source, isEdited: boolean) => {
    if (!keep({ ...draft, source, isEdited }))
      notify("This browser cannot keep the text. Save it as a file.");
  };
  const saving = EditorView.updateListener.of(({ docChanged, state }) => {
    if (!docChanged) return;
    if (!document.body.hasAttribute("data-searching")) notify();
    save(sourceOf(state), true);
  });
  stopSearching();
  notify();
  // A link leaves the address, or a reload would undo the edits.
  history.replaceState(draft.key, "", location.href.replace(/#.*/, ""));
  save(draft.source, draft.isEdited);
  byId("name", HTMLElement).textContent = draft.source.name;
  view.setState(stateOf(draft.source, saving));
  view.focus();
}

function showMenu(): void {
  const entry = (title: string, choose: () => void) => {
    const item = html("button", {}, [title]);
    item.onclick = choose;
    return item;
  };
  const section = (title: string, entries: HTMLElement[]) =>
    html("section", {}, [html("h2", {}, [title]), html("div", {}, entries)]);
  const when = (time: number) =>
    new Date(time).toLocaleString([], { dateStyle: "short", timeStyle: "short" });
  const own = drafts().filter(({ isEdited }) => isEdited);
  byId("choices", HTMLElement).replaceChildren(
    section("Yours", [
      entry("A new text", () => open(newDraft(BLANK))),
      entry("A file…", () => picker.click()),
      ...own.map((draft) => entry(`${draft.source.name}, ${when(draft.time)}`, () => open(draft))),
    ]),
    ...EXAMPLES.map(({ title, examples }) =>
      section(
        title,
        examples.map(({ title, source }) => entry(title, () => open(newDraft(source)))),
      ),
    ),
  );
  menu.showModal();
}

/** The first file is opened, and can import the others. */
async function openFiles(files: File[]): Promise<void> {
  const texts: [string, string][] = [];
  for (const file of files) {
    const bytes = Array.from(new Uint8Array(await file.arrayBuffer()));
    const decoded = (await decoder.ask("decode", { bytes })) ?? { Err: "it is too large" };
    if ("Err" in decoded) return notify(`Cannot open ${file.name}: ${decoded.Err}`);
    texts.push([file.name, decoded.Ok]);
  }
  const imported = ([name]: [string, string]) =>
    texts.some(([, text]) => text.includes(`"${name}"`));
  const main = texts.find((file) => !imported(file)) ?? texts[0];
  if (!main) return;
  const others = Object.fromEntries(texts.filter((file) => file !== main));
  open(newDraft({ name: main[0], text: main[1], others }));
}

/** Whether the address is a link to a text, or tries to be. */
async function followLink(): Promise<boolean> {
  try {
    const source = await fromFragment(location.hash);
    if (source) open(newDraft(source));
    return source !== undefined;
  } catch {
    resume();
    notify("This link is damaged, cut short or too large, so it was not opened.");
    return true;
  }
}

function resume(): void {
  open(lastDraft() ?? newDraft(EXAMPLES[0]?.examples[0]?.source ?? BLANK));
}

async function share(): Promise<void> {
  const link = location.href.replace(/#.*/, "") + (await toFragment(sourceOf(view.state)));
  const field = html("input", { readonly: "", value: link, "aria-label": "Link" });
  try {
    await navigator.clipboard.writeText(link);
    notify("Copied. The link holds the whole text:", field);
  } catch {
    notify("Copy this link, which holds the whole text:", field);
  }
  field.select();
}

function download(): void {
  const { name, text } = sourceOf(view.state);
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  // The name may come from a link, and must not make a program of the file.
  const file = /\.(sp|md|tex)$/.test(name) ? name : `${name}.sp`;
  html("a", { href, download: file.replace(/.*\//, "") }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

const commands = {
  open: showMenu,
  prove: () => findProof(view),
  stop,
  format: () => format(view),
  share,
  save: download,
};
for (const [id, run] of Object.entries(commands))
  byId(id, HTMLButtonElement).onclick = () => void run();
menu.onclose = () => view.focus();
picker.onchange = () =>
  void openFiles([...(picker.files ?? [])]).finally(() => (picker.value = ""));
window.onhashchange = () => void followLink();
window.onkeydown = (event) => {
  if (event.key === "Escape" && !event.defaultPrevented && !menu.open) stop();
  if (event.key === "s" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    download();
  }
};

void fillPalette(byId("palette", HTMLElement), view);
void followLink().then((isLink) => {
  if (!isLink) resume();
});
