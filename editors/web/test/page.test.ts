import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";
import type { BrowserContextOptions, Page } from "playwright-core";
import { launch, linkTo, load, PAGE, text, verdict } from "./browser";

const NAT = "def nat = 0 ≺ nat + 1\n";
const VERIFIED = "1 of 1 theorem verified";

const browser = await launch();
after(() => browser.close());

/** Runs with a new visitor, who follows a link to `shared` unless that is `undefined`. */
function scenario(
  name: string,
  shared: string | undefined,
  run: (page: Page) => Promise<void>,
  options: BrowserContextOptions = {},
) {
  void test(name, async () => {
    const page = await browser.visit(shared === undefined ? "" : await linkTo(shared), options);
    const errors: Error[] = [];
    page.on("pageerror", (error) => errors.push(error));
    try {
      await verdict(page);
      await run(page);
      assert.deepEqual(errors, []);
    } finally {
      await page.close();
    }
  });
}

async function append(page: Page, typed: string): Promise<void> {
  await page.keyboard.press("Control+End");
  await page.keyboard.type(typed);
}

void test("the page is at most 3 MB compressed", () => {
  assert.ok(gzipSync(PAGE).length <= 3e6);
});

scenario("a false step shows its error, and both streams", NAT, async (page) => {
  await append(page, "theorem t: nat * nat = nat by { arithmetic }");
  assert.equal(await verdict(page), "0 of 1 theorem verified, 1 error");
  assert.equal(await page.locator("#problems .code").innerText(), "step-false");
  await page.locator(".cm-lintRange-error").first().waitFor();
  await page.getByRole("button", { name: "line 2" }).click();
  await page.getByText("The first difference is at index 2.").waitFor();
  assert.deepEqual(await page.locator("td.differs").allInnerTexts(), ["4", "2"]);
  assert.equal(await page.locator("#elements svg polyline").count(), 2);
});

scenario("the line under the cursor has a table, and keywords a colour", NAT, async (page) => {
  await page.locator("#elements tbody").waitFor();
  assert.deepEqual((await page.locator("tbody td").allInnerTexts()).slice(0, 3), ["0", "1", "2"]);
  assert.equal(await page.locator(".sp-keyword").innerText(), "def");
});

const WEAK_HINT = `${NAT}theorem t: tail nat = nat + 1 by { arithmetic }`;

scenario("one click applies a fix", WEAK_HINT, async (page) => {
  await page.locator(".fix").first().click();
  assert.equal(await verdict(page), VERIFIED);
  assert.match(await text(page), /definition of nat/);
});

scenario("the keyboard applies a fix, and can leave the editor", WEAK_HINT, async (page) => {
  await page.keyboard.press("Control+.");
  assert.equal(await verdict(page), VERIFIED);
  await page.keyboard.press("Shift+Tab");
  assert.equal(await page.evaluate(() => document.activeElement?.closest(".cm-content")), null);
});

scenario("a proof is found for the first visitor", undefined, async (page) => {
  await page.getByRole("button", { name: "Find a proof" }).click();
  await page.getByText("Found a proof of gauss.").waitFor();
  assert.equal(await verdict(page), "2 of 2 theorems verified");
});

scenario(
  "a search can be stopped, and another started",
  `${NAT}theorem t: tail nat = nat + 1 proof ? qed`,
  async (page) => {
    // The click comes as soon as the search is under way, so the search cannot end before it.
    await page.evaluate(() => {
      const observer = new MutationObserver(() => {
        if (!document.getElementById("notice")?.textContent.startsWith("Searching")) return;
        observer.disconnect();
        document.getElementById("stop")?.click();
      });
      observer.observe(document.body, { childList: true, subtree: true });
    });
    await page.keyboard.press("Control+Enter");
    await page.getByText("Stopped.").waitFor();
    assert.match(await text(page), /proof \? qed/);
    await page.keyboard.press("Control+Enter");
    await page.getByText("Found a proof of t.").waitFor();
  },
);

scenario("a space turns a spelling into its symbol, but not in a comment", "", async (page) => {
  await append(page, "-- a <: b\ndef \\Sigma s = 0 <: s");
  await page.locator(".cm-line", { hasText: "def Σ s = 0 ≺ s" }).waitFor();
  assert.match(await text(page), /^-- a <: b\n/);
});

scenario("edits survive a reload, and the opening of another text", NAT, async (page) => {
  await append(page, "-- mine");
  await page.reload();
  await verdict(page);
  assert.equal(await text(page), `${NAT}-- mine`);
  await load(page, { name: "other.sp", text: "", others: {} });
  await page.getByRole("button", { name: "Open…" }).click();
  await page.getByRole("button", { name: /^shared\.sp, / }).click();
  assert.equal(await text(page), `${NAT}-- mine`);
});

const MARKUP = `-- <img src=x onerror="document.title='run'">\ndef a = <b>bold</b> "</script>"`;

scenario("a link carries the text, which stays text", MARKUP, async (page) => {
  await page.getByRole("button", { name: "Share" }).click();
  const other = await browser.visit(new URL(await page.getByLabel("Link").inputValue()).hash);
  await verdict(other);
  assert.equal(await text(other), MARKUP);
  assert.equal(await other.locator("main img[src=x], main b").count(), 0);
  assert.equal(await other.title(), "streamproof");
  await other.close();
});

scenario("a damaged or huge link is refused, and the text stays", NAT, async (page) => {
  for (const fragment of [(await linkTo(WEAK_HINT)).slice(0, -9), await linkTo(" ".repeat(5e6))]) {
    await page.evaluate((fragment) => (location.hash = fragment), fragment);
    await page.waitForFunction(() => location.hash === "");
    assert.match(await page.locator("#notice").innerText(), /was not opened/);
    assert.equal(await text(page), NAT);
  }
});

scenario("a text is saved as a file, and files are opened", NAT, async (page) => {
  const saved = page.waitForEvent("download");
  await page.getByRole("button", { name: "Save" }).click();
  const buffer = readFileSync(await (await saved).path());
  assert.equal(buffer.toString(), NAT);
  const user = 'import "nat.sp" theorem t: head nat = 0 by { nat }';
  await page.locator("#picker").setInputFiles([
    { name: "nat.sp", mimeType: "text/plain", buffer },
    { name: "user.sp", mimeType: "text/plain", buffer: Buffer.from(`\ufeff${user}`, "utf16le") },
  ]);
  await page.locator("#name", { hasText: "user.sp" }).waitFor();
  assert.equal(await verdict(page), VERIFIED);
});

scenario(
  "the menu has the tutorial, the exercises and the proofs, without a network",
  "",
  async (page) => {
    await page.context().setOffline(true);
    for (const [entry, expected] of [
      [/^1\. /, /verified$/],
      ["Exercises", /^0 of \d\d theorems/],
      ["binet.sp", /^(\d+) of \1 theorems verified$/],
    ] as const) {
      await page.getByRole("button", { name: "Open…" }).click();
      await page.getByRole("button", { name: entry }).click();
      assert.match(await verdict(page), expected);
    }
  },
);

const DEEP = `theorem t s: ${"tail (".repeat(1100)}s${")".repeat(1100)} = s${" + s".repeat(3000)} by { }`;

scenario("input that is too deep gives `limit`, and the page lives on", DEEP, async (page) => {
  assert.deepEqual(await page.locator("#problems .code").allInnerTexts(), ["limit"]);
  await load(page, { name: "next.sp", text: "theorem t: 1 + 1 = 2 by { }", others: {} });
  assert.equal(await verdict(page), VERIFIED);
});

scenario(
  "a narrow, dark screen has all of the page in view",
  WEAK_HINT,
  async (page) => {
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    const background = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    assert.ok(background.match(/\d+/g)?.every((channel) => Number(channel) < 64));
  },
  { viewport: { width: 360, height: 640 }, colorScheme: "dark" },
);
