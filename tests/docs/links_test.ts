import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { PAGES } from "./pages.ts";

/** As GitHub makes them. */
function anchorsOf(path: string) {
  return PAGES.find((page) => page.path === path)?.all("heading").map(({ text }) =>
    text.toLowerCase().replace(/[^\p{L}\p{N} _-]/gu, "").replaceAll(" ", "-")
  ) ?? [];
}

const LINKS = PAGES.flatMap((page) =>
  page.all("link", "image").filter(({ href }) => !URL.canParse(href)).map(({ href }) => {
    const [file, anchor] = href.split("#");
    const path = file ? join(dirname(page.path), file) : page.path;
    return { where: `${page.name}: ${href}`, from: page.path, path, anchor };
  })
);

Deno.test("every relative link leads to a file, and to a heading that it has", () => {
  assert.ok(LINKS.length > 0);
  const broken = LINKS.filter(({ path, anchor }) =>
    !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor))
  );
  assert.deepEqual(broken.map(({ where }) => where), []);
});

Deno.test("every page can be reached from the README", () => {
  const reached = new Set([PAGES[0].path]);
  for (const page of reached) {
    for (const { from, path } of LINKS) if (from === page) reached.add(path);
  }
  assert.deepEqual(PAGES.filter(({ path }) => !reached.has(path)).map(({ name }) => name), []);
});
