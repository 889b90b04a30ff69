import { join } from "node:path";
import { marked } from "marked";
import { PROJECT_DIR } from "../../tools/local/paths.ts";

function readPage(name: string) {
  const tokens = [];
  const path = join(PROJECT_DIR, name);
  marked.walkTokens(marked.lexer(Deno.readTextFileSync(path)), (token) => void tokens.push(token));
  return {
    name,
    path,
    all: (...types: string[]) => tokens.filter(({ type }) => types.includes(type)),
  };
}

const docs = [...Deno.readDirSync(join(PROJECT_DIR, "docs"))].map(({ name }) => `docs/${name}`);

/** The README and every page of the docs, as Markdown tokens. */
export const PAGES = ["README.md", ...docs.filter((name) => name.endsWith(".md")).sort()].map(
  readPage,
);

export const EXAMPLES = PAGES.flatMap((page) =>
  page.all("code").map(({ lang = "", text }, index) => ({
    page: page.name,
    where: `${page.name}, code block ${index + 1}`,
    language: lang,
    text,
  }))
);

export function examplesIn(...languages: string[]) {
  return EXAMPLES.filter(({ language }) => languages.includes(language));
}
