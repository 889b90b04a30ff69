import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { getDocument } from "unpdf/pdfjs";
import { keep } from "./keep.ts";
import { pagesOf } from "./office.ts";

export const squeezed = (text: string) => text.normalize("NFKC").replace(/\s/g, "").toLowerCase();

export function assertHolds(text: string, wanted: string[]) {
  assert.deepEqual(wanted.filter((each) => !squeezed(text).includes(squeezed(each))), []);
}

/** A PDF's title, and in points the size of each run of its text and the room below the lowest. */
export async function typeOf(pdf: Uint8Array) {
  const task = getDocument({ data: new Uint8Array(pdf), useWasm: false, verbosity: 0 });
  try {
    const file = await task.promise;
    const runs = [];
    for (let number = 1; number <= file.numPages; number++) {
      const { items } = await (await file.getPage(number)).getTextContent();
      runs.push(...items.filter(({ str }) => str?.trim()));
    }
    return {
      title: (await file.getMetadata()).info.Title,
      sizes: runs.map(({ transform }) => Math.abs(transform[0])),
      spareBelow: Math.min(...runs.map(({ transform }) => transform[5])),
    };
  } finally {
    await task.destroy();
  }
}

/** The print on both sizes of paper. On each it has this many pages, and no type under 8 points. */
export async function prints(page: Page, name: string, pageCount = 1) {
  await page.evaluate(() => document.fonts.ready);
  const results = [];
  for (const format of ["A4", "Letter"]) {
    const pdf = await page.pdf({ format });
    await keep(`${name}-${format}.pdf`, () => pdf);
    const [pages, type] = await Promise.all([pagesOf(pdf), typeOf(pdf)]);
    assert.equal(pages.length, pageCount, `${name} on ${format}`);
    const least = Math.min(...type.sizes);
    assert.ok(least >= 8, `${name} on ${format} has type of ${least} points`);
    results.push({ text: pages.join("\n"), ...type });
  }
  return results;
}

/** The print's text, which must be the same on both sizes of paper. */
export async function printed(page: Page, name: string, pageCount = 1) {
  const [a4, letter] = await prints(page, name, pageCount);
  const letters = ({ text }) => [...squeezed(text)].sort().join("");
  assert.equal(letters(a4), letters(letter));
  return a4.text;
}
