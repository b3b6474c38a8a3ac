// What tools/build.ts puts into the page.

/** The checker's WebAssembly, gzipped, in Base64. */
declare const CHECKER: string;
/** The script of a worker. */
declare const WORKER: string;
declare const EXAMPLES: import("./library").Group[];
