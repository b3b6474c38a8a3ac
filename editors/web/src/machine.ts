// One instance of the checker; `.wasm/src/lib.rs` is the other side.

import type { Failure, Outcome } from "./protocol";

interface Exports {
  memory: WebAssembly.Memory;
  serve(length: number): void;
}

export class Machine {
  private readonly exports: Exports;
  private request = new Uint8Array();
  private answer = "";
  private panic: string | undefined;

  constructor(module: WebAssembly.Module) {
    const bytes = (start: number, length: number) =>
      new Uint8Array(this.exports.memory.buffer, start >>> 0, length);
    const text = (start: number, length: number) => new TextDecoder().decode(bytes(start, length));
    const page = {
      read_request: (start: number) => bytes(start, this.request.length).set(this.request),
      write_answer: (start: number, length: number) => (this.answer = text(start, length)),
      write_panic: (start: number, length: number) => (this.panic = text(start, length)),
    };
    this.exports = new WebAssembly.Instance(module, { page }).exports as unknown as Exports;
  }

  /** After a failure, the machine is of no further use. */
  serve(request: string): Outcome<unknown> {
    this.request = new TextEncoder().encode(request);
    try {
      this.exports.serve(this.request.length);
      return { answer: JSON.parse(this.answer) };
    } catch (error) {
      return { failure: this.failure(error) };
    }
  }

  /** Without a panic, only the end of a stack or of the memory stops the checker. */
  private failure(error: unknown): Failure {
    if (this.panic !== undefined) {
      return {
        code: "internal",
        message: `the checker has a fault; please report it\n${this.panic}`,
      };
    }
    const isMemory = error instanceof WebAssembly.RuntimeError && /unreachable/.test(error.message);
    const reason = isMemory
      ? "needs more memory than a browser gives"
      : "is too deep for a browser's stack";
    const help = "help: nothing is verified or refuted; the `streamproof` command goes further";
    return { code: "limit", message: `this text ${reason}\n${help}` };
  }
}
