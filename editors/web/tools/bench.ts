// Times the check of Cassini's identity in the page and by the command, in one run.

import { execFileSync } from "node:child_process";
import { command, launch, load, verdict } from "../test/browser";
import { PROJECT, withImports } from "./examples";

const FILE = "proofs/cassini.sp";
const RUNS = 31;
const MAX_RATIO = 5;

function median(times: number[]): number {
  return times.toSorted((first, second) => first - second)[times.length >> 1] ?? NaN;
}

const byCommand = Array.from({ length: RUNS }, () => {
  const start = performance.now();
  execFileSync(command("release"), ["check", FILE], { cwd: PROJECT, stdio: "ignore" });
  return performance.now() - start;
});

const browser = await launch();
const page = await browser.visit();
await verdict(page);
const source = withImports(FILE);
const byPage = [];
for (let run = 0; run < RUNS; run++) {
  // The page remembers nothing from a file of another name.
  await load(page, { ...source, name: `${run}.sp` });
  const status = await verdict(page);
  if (!/^(\d+) of \1 theorems? verified$/.test(status)) throw new Error(status);
  byPage.push(await page.evaluate(() => performance.getEntriesByName("check")[0]?.duration ?? NaN));
}
await browser.close();

const ratio = median(byPage) / median(byCommand);
console.log(`${FILE}, the median of ${RUNS} runs`);
console.log(`command, from start to exit   ${median(byCommand).toFixed(1)} ms`);
console.log(
  `page, from request to answer  ${median(byPage).toFixed(1)} ms (at first ${byPage[0]?.toFixed(1) ?? ""} ms)`,
);
console.log(`ratio                         ${ratio.toFixed(2)} (the aim is at most ${MAX_RATIO})`);
process.exitCode = ratio <= MAX_RATIO ? 0 : 1;
