import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { keep } from "./keep.ts";
import { pagesOf } from "./office.ts";

export const squeezed = (text: string) => text.normalize("NFKC").replace(/\s/g, "").toLowerCase();

export function assertHolds(text: string, wanted: string[]) {
  assert.deepEqual(wanted.filter((each) => !squeezed(text).includes(squeezed(each))), []);
}

/** The text of the one page, which must be one on both sizes of paper. */
export async function printed(page: Page, name: string) {
  await page.evaluate(() => document.fonts.ready);
  const texts = [];
  for (const format of ["A4", "Letter"]) {
    const pdf = await page.pdf({ format });
    await keep(`${name}-${format}.pdf`, () => pdf);
    const pages = await pagesOf(pdf);
    assert.equal(pages.length, 1, `${name} on ${format}`);
    texts.push(pages[0]);
  }
  assert.equal(texts[0], texts[1]);
  return texts[0];
}
