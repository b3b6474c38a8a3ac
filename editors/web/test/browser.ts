// The built page, served on this machine and opened in the Chromium that is on the PATH.

import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { toFragment } from "../src/library";
import type { Source } from "../src/protocol";
import { PROJECT } from "../tools/examples";

export const PAGE = readFileSync(path.join(import.meta.dirname, "../dist/index.html"));

/** The `streamproof` to compare the page with. */
export function command(profile: "debug" | "release"): string {
  return process.env.STREAMPROOF ?? path.join(PROJECT, "target", profile, "streamproof");
}

export async function launch() {
  const server = createServer((_, response) =>
    response.setHeader("Content-Type", "text/html").end(PAGE),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const find = "command -v chromium || command -v chromium-browser || command -v google-chrome";
  const executablePath = execFileSync("sh", ["-c", find], { encoding: "utf8" }).trim();
  const browser = await chromium.launch({ executablePath });
  return {
    address,
    /** A visitor who has not been here before. */
    async visit(fragment = "", options: BrowserContextOptions = {}): Promise<Page> {
      const page = await browser.newPage(options);
      page.setDefaultTimeout(120_000);
      await page.goto(address + fragment);
      return page;
    },
    async close(): Promise<void> {
      await browser.close();
      server.close();
    },
  };
}

export function linkTo(text: string): Promise<string> {
  return toFragment({ name: "shared.sp", text, others: {} });
}

/** Follows a link in a page that is open. */
export async function load(page: Page, source: Source): Promise<void> {
  await page.evaluate((fragment) => (location.hash = fragment), await toFragment(source));
  await page.waitForFunction(() => location.hash === "");
}

/** The status line, once the check is over. */
export function verdict(page: Page): Promise<string> {
  return page.locator(":is([data-check=good], [data-check=bad]) #status").innerText();
}

/** The lines that are on the screen. */
export async function text(page: Page): Promise<string> {
  return (await page.locator(".cm-line").allTextContents()).join("\n");
}
