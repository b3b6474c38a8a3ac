// Writes dist/index.html: one file, which holds the styles, the scripts and the checker.

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { examples } from "./examples";

process.chdir(path.join(import.meta.dirname, ".."));

function bundle(entry: string, constants: Record<string, unknown> = {}): string {
  const define = Object.fromEntries(
    Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]),
  );
  const options = { bundle: true, minify: true, format: "iife", write: false } as const;
  return buildSync({ ...options, entryPoints: [entry], define })
    .outputFiles.map(({ text }) => text)
    .join("");
}

const checker = gzipSync(readFileSync(".wasm/target/checker.wasm"), { level: 9 });
const script = bundle("src/main.ts", {
  CHECKER: checker.toString("base64"),
  WORKER: bundle("src/worker.ts"),
  EXAMPLES: examples(),
});

// The browser itself sees to it that no other script runs, and that nothing is fetched or sent.
const policy = [
  "default-src 'none'",
  `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}' 'wasm-unsafe-eval'`,
  "worker-src blob:",
  "style-src 'unsafe-inline'",
  "img-src data:",
].join("; ");
const head = `<meta http-equiv="Content-Security-Policy" content="${policy}" />
<link rel="icon" href="data:," />
<style>${bundle("src/page.css")}</style>`;
const page = readFileSync("src/index.html", "utf8")
  .replace("<!-- script -->", () => `<script>${script}</script>`)
  .replace("<!-- head -->", () => head);

mkdirSync("dist", { recursive: true });
writeFileSync("dist/index.html", page);
console.log(
  `${path.resolve("dist/index.html")}: ${(gzipSync(page).length / 1e6).toFixed(2)} MB compressed`,
);
