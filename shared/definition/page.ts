import type { Page } from "./schema/page.ts";

/** Each `section.field` that the page shows, with where the layout names it. */
export function pageReferences(page: Page): { key: string; path: (string | number)[] }[] {
  return page.blocks.flatMap(({ section, fields }, at) =>
    fields.map((field) => ({ key: `${section}.${field}`, path: ["blocks", at] }))
  );
}
