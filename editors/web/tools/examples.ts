// The texts of the page's menu, from the project's own files.

import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { marked, type MarkedToken } from "marked";
import type { Group } from "../src/library";
import type { Source } from "../src/protocol";

export const PROJECT = path.resolve(import.meta.dirname, "../../..");

const EXERCISES = "docs/exercises/sheet.sp";

/** The file with all that it imports, named relative to `base`. */
export function withImports(file: string, base = path.dirname(file)): Source {
  const read = (name: string) => readFileSync(path.resolve(PROJECT, base, name), "utf8");
  const name = path.relative(base, file);
  const texts = new Map([[name, read(name)]]);
  for (const [importer, text] of texts) {
    for (const [, target = ""] of text.matchAll(/\bimport\s+"([^"]+)"/g)) {
      const imported = path.join(path.dirname(importer), target);
      try {
        texts.set(imported, read(imported));
      } catch {
        // The checker says that it is missing.
      }
    }
  }
  texts.delete(name);
  return { name, text: read(name), others: Object.fromEntries(texts) };
}

function asComment(paragraph: string): string {
  const words = paragraph.replace(/\[([^\]]*)\]\([^)]*\)/g, "$1").replace(/\s+/g, " ");
  return (words.match(/\S.{0,69}(?= |$)|\S+/g) ?? []).map((line) => `-- ${line}\n`).join("");
}

/** The reader's file at each `sp` block, with the paragraph that leads to the block. */
function tutorial(): Group["examples"] {
  const examples: Group["examples"] = [];
  let [heading, paragraph, earlier] = ["", "", ""];
  const page = readFileSync(path.join(PROJECT, "docs/tutorial.md"), "utf8");
  for (const token of marked.lexer(page) as MarkedToken[]) {
    if (token.type === "heading") [heading, paragraph] = [token.text, ""];
    if (token.type === "paragraph") paragraph = token.text;
    if (token.type === "code" && token.lang?.split(" ")[0] === "sp") {
      const number = examples.length + 1;
      const text = `${earlier}${asComment(paragraph)}${token.text}\n`;
      // A block with a further word, such as `broken`, does not stay in the file.
      if (token.lang === "sp") earlier += `${token.text}\n\n`;
      examples.push({
        title: `${number}. ${heading}`,
        source: { name: `tutorial-${number}.sp`, text, others: {} },
      });
      paragraph = "";
    }
  }
  return examples;
}

export function examples(): Group[] {
  const proofs = readdirSync(path.join(PROJECT, "proofs")).filter((name) => name.endsWith(".sp"));
  return [
    {
      title: "To begin",
      examples: [
        { title: "Welcome", source: withImports("editors/web/src/welcome.sp") },
        { title: "Exercises", source: withImports(EXERCISES) },
      ],
    },
    { title: "The tutorial", examples: tutorial() },
    {
      title: "The paper's proofs",
      examples: proofs
        .sort()
        .map((name) => ({ title: name, source: withImports(`proofs/${name}`) })),
    },
  ];
}
