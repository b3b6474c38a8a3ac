// Where texts come from: the examples, links, files, and the drafts that the browser keeps.

import { compress, decompress, fromBase64, toBase64 } from "./bytes";
import type { Source } from "./protocol";

export interface Group {
  title: string;
  examples: { title: string; source: Source }[];
}

export interface Draft {
  key: string;
  source: Source;
  /** When it was last opened or changed. */
  time: number;
  /** One that is not can be had again from where it came. */
  isEdited: boolean;
}

const LINK = "#text=";
/** In bytes. A short link could unpack to more than the page can hold. */
const MAX_SHARED = 4 << 20;
const DRAFT = "streamproof:";

function isSource(value: unknown): value is Source {
  const { name, text, others } = (value ?? {}) as Record<string, unknown>;
  return (
    typeof name === "string" &&
    typeof text === "string" &&
    typeof others === "object" &&
    others !== null &&
    !Array.isArray(others) &&
    Object.values(others).every((other) => typeof other === "string")
  );
}

export async function toFragment(source: Source): Promise<string> {
  return LINK + toBase64(await compress(JSON.stringify(source)));
}

/** Gives `undefined` for a fragment that is no link to a text, and throws for a damaged one. */
export async function fromFragment(fragment: string): Promise<Source | undefined> {
  if (!fragment.startsWith(LINK)) return undefined;
  const bytes = await decompress(fromBase64(fragment.slice(LINK.length)), MAX_SHARED);
  const source: unknown = JSON.parse(new TextDecoder().decode(bytes));
  if (!isSource(source)) throw new TypeError("not a text");
  return { name: source.name, text: source.text, others: source.others };
}

/** The latest first. */
export function drafts(): Draft[] {
  const read = (key: string): Draft[] => {
    try {
      const draft = JSON.parse(localStorage.getItem(key) ?? "") as Draft;
      return isSource(draft.source) ? [{ ...draft, key }] : [];
    } catch {
      return [];
    }
  };
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(DRAFT));
    return keys.flatMap(read).sort((first, second) => second.time - first.time);
  } catch {
    // The browser allows no storage.
    return [];
  }
}

/** The one that this tab had before a reload, or else the latest. */
export function lastDraft(): Draft | undefined {
  const all = drafts();
  return all.find(({ key }) => key === history.state) ?? all[0];
}

export function newDraft(source: Source): Draft {
  for (const { key, isEdited, source } of drafts()) {
    if (!isEdited || source.text.trim() === "") localStorage.removeItem(key);
  }
  const time = Date.now();
  return { key: `${DRAFT}${time}:${Math.random()}`, source, time, isEdited: false };
}

/** Whether the browser had room for it. */
export function keep({ key, ...draft }: Draft): boolean {
  try {
    localStorage.setItem(key, JSON.stringify({ ...draft, time: Date.now() }));
    return true;
  } catch {
    return false;
  }
}
