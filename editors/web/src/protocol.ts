// The requests that the checker answers; `.wasm/src/requests.rs` is the other side.

/** Both count from 0. */
export interface Position {
  line: number;
  character: number;
}
export interface Range {
  start: Position;
  end: Position;
}
export interface Edit {
  range: Range;
  text: string;
}

export interface Source {
  name: string;
  text: string;
  /** The files that it can import, by their paths. */
  others: Record<string, string>;
}

export interface Problem {
  range: Range;
  severity: "error" | "warning";
  code: string;
  message: string;
  fixes: { title: string; edit: Edit }[];
}

export interface Checked {
  problems: Problem[];
  theorems: { name: string; range: Range; verified: boolean }[];
}

export interface Elements {
  assignment: string[];
  rows: { term: string; cells: { text: string; number: number | null }[] }[];
  /** The first cell in which two rows differ. */
  difference: number | null;
}

interface Completion {
  label: string;
  filter: string;
  kind: string;
  detail: string | null;
  edit: Edit;
}

type Result<T> = { Ok: T } | { Err: string };
interface Place {
  source: Source;
  position: Position;
}

/** For each kind, the request and its answer. */
interface Exchanges {
  decode: [{ bytes: number[] }, Result<string>];
  tokens: [{ text: string }, { range: Range; kind: string }[]];
  symbolNames: [object, [symbol: string, names: string[]][]];
  symbolsEnding: [{ text: string }, { symbol: string; spelling: string; length: number }[]];
  check: [{ source: Source }, Checked];
  format: [{ source: Source }, Edit[] | null];
  goals: [{ source: Source }, { name: string; range: Range }[]];
  findProof: [Place, Result<Edit[]>];
  elements: [Place, Elements | null];
  hover: [Place, { range: Range; text: string } | null];
  complete: [Place, Completion[]];
}

export type Kind = keyof Exchanges;
export type Question<K extends Kind> = Exchanges[K][0];
export type Answer<K extends Kind> = Exchanges[K][1];

/** Why the checker could not finish. */
export interface Failure {
  code: "limit" | "internal";
  message: string;
}

export type Outcome<T> = { answer: T } | { failure: Failure };

/** What the page sends to a worker. */
export interface Job {
  module: WebAssembly.Module;
  request: string;
}
