// The page and the command agree on the project's proofs and on its test cases.

import assert from "node:assert/strict";
import { isUtf8 } from "node:buffer";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { after, test } from "node:test";
import { PROJECT, withImports } from "../tools/examples";
import { command, launch, load, verdict } from "./browser";

interface Report {
  theorems: { name: string; file: string; verified: boolean }[];
  diagnostics: { code: string; file: string; line: number }[];
}

const browser = await launch();
const page = await browser.visit();
await verdict(page);
after(() => browser.close());

function byCommand(file: string) {
  const run = spawnSync(command("debug"), ["check", "--format", "json", file], {
    cwd: PROJECT,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  if (run.error) throw run.error;
  const { theorems, diagnostics } = JSON.parse(run.stdout) as Report;
  const isOwn = (item: { file: string }) => item.file === file;
  return {
    passes: run.status === 0,
    theorems: theorems.filter(isOwn).map(({ name, verified }) => `${verified ? "✓" : "✗"}${name}`),
    // The page sums up the errors of an imported file at its `import`.
    problems: diagnostics.every(isOwn)
      ? diagnostics.map(({ line, code }) => `line ${line}${code}`).sort()
      : undefined,
  };
}

async function byPage(file: string) {
  if (isUtf8(readFileSync(path.join(PROJECT, file)))) {
    await load(page, withImports(file, "."));
  } else {
    await page.locator("#picker").setInputFiles(path.join(PROJECT, file));
    await page.locator("#name").getByText(path.basename(file), { exact: true }).waitFor();
  }
  await verdict(page);
  return page.evaluate(() => ({
    passes: document.body.dataset.check === "good",
    theorems: Array.from(document.querySelectorAll("#theorems li"), (item) => item.textContent),
    problems: Array.from(
      document.querySelectorAll("#problems .code"),
      (code) => `${code.previousSibling?.textContent ?? ""}${code.textContent}`,
    ).sort(),
    isTooDeep: /too deep for a browser/.test(
      document.querySelector("#problems p")?.textContent ?? "",
    ),
  }));
}

for (const folder of ["proofs", "tests/cases"]) {
  const names = readdirSync(path.join(PROJECT, folder), { recursive: true, encoding: "utf8" });
  for (const name of names.filter((name) => name.endsWith(".sp")).sort()) {
    const file = path.join(folder, name);
    void test(file, async (context) => {
      const { isTooDeep, ...found } = await byPage(file);
      if (isTooDeep && folder !== "proofs") return context.skip("too deep for a browser");
      const expected = byCommand(file);
      assert.deepEqual(found, { ...expected, problems: expected.problems ?? found.problems });
    });
  }
}
