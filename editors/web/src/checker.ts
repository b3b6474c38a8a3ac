// The checker, in a worker that can be stopped.

import { decompress, fromBase64 } from "./bytes";
import type { Answer, Job, Kind, Outcome, Question } from "./protocol";

/** In milliseconds. Work that is out of date may take this long, since a restart loses its memory. */
const PATIENCE = 1000;

const compiled = decompress(fromBase64(CHECKER)).then((bytes) => WebAssembly.compile(bytes));
const script = URL.createObjectURL(new Blob([WORKER], { type: "text/javascript" }));

interface Task {
  kind: Kind;
  request: string;
  settle(outcome?: Outcome<unknown>): void;
}

/** JSON would keep half a surrogate pair, which is no text to Rust. */
function wellFormed(_key: string, value: unknown): unknown {
  return typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value;
}

export class Checker {
  private worker: Worker | undefined;
  private waiting: Task[] = [];
  private running: Task | undefined;

  /** Gives `undefined` if the request is stopped, or replaced by a later one of its kind. */
  latest<K extends Kind>(kind: K, question: Question<K>): Promise<Outcome<Answer<K>> | undefined> {
    for (const task of this.waiting) if (task.kind === kind) task.settle();
    this.waiting = this.waiting.filter((task) => task.kind !== kind);
    const outdated = this.running;
    if (outdated?.kind === kind) {
      outdated.settle();
      setTimeout(() => {
        if (this.running === outdated) this.restart();
      }, PATIENCE);
    }
    return this.enqueue(kind, question);
  }

  /** Gives `undefined` if there is no answer, for whatever reason. */
  async ask<K extends Kind>(kind: K, question: Question<K>): Promise<Answer<K> | undefined> {
    return answerOf(await this.enqueue(kind, question));
  }

  stop(): void {
    for (const task of this.waiting.splice(0)) task.settle();
    if (this.running) this.restart();
  }

  private enqueue<K extends Kind>(kind: K, question: Question<K>) {
    return new Promise<Outcome<Answer<K>> | undefined>((settle) => {
      this.waiting.push({
        kind,
        request: JSON.stringify({ kind, ...question }, wellFormed),
        settle: settle as Task["settle"],
      });
      this.next();
    });
  }

  private restart(outcome?: Outcome<unknown>): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.finish(outcome);
  }

  private finish(outcome?: Outcome<unknown>): void {
    this.running?.settle(outcome);
    this.running = undefined;
    this.next();
  }

  private next(): void {
    if (this.running) return;
    const task = (this.running = this.waiting.shift());
    if (!task) return;
    const worker = (this.worker ??= new Worker(script));
    const fail = (reason: string) => {
      const message = `the checker cannot run in this browser: ${reason}`;
      if (this.running === task) this.restart({ failure: { code: "internal", message } });
    };
    worker.onmessage = ({ data }: MessageEvent<Outcome<unknown>>) => {
      if (this.running === task) this.finish(data);
    };
    worker.onerror = (event) => fail(event.message);
    compiled.then(
      (module) => worker.postMessage({ module, request: task.request } satisfies Job),
      (error: unknown) => fail(String(error)),
    );
  }
}

export function answerOf<T>(outcome: Outcome<T> | undefined): T | undefined {
  return outcome && "answer" in outcome ? outcome.answer : undefined;
}
