import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { isFilled } from "../../../shared/definition/values.ts";
import type { Snapshot } from "../../../shared/features/export/snapshot.ts";
import { EXAMPLE } from "../../../web/src/views/landing/example.ts";
import { button, download, FEAR, FINISHED, settled, shows } from "./canvas.ts";
import { assertHolds, printed } from "./print.ts";

export async function startAsGuest(page: Page) {
  await page.goto("/");
  await button(page, "Start my canvas").click();
  await settled(page);
}

export async function press(page: Page, label: string | RegExp) {
  await button(page.getByRole("group", { name: "Quick answers" }), label).click();
  await settled(page);
}

/** The end of a whole conversation: the page shows by itself and prints, and the file holds every answer. */
export async function assertFinished(page: Page) {
  const sheet = page.getByRole("main").getByRole("article", { name: "Value Canvas" });
  await shows(sheet.getByRole("heading", { level: 2 }), "A Bakery That Pays");
  await page.getByText("12 of 12 done").waitFor({ state: "attached" });
  assert.ok(!(await sheet.innerText()).includes(FEAR));
  assertHolds(await printed(page, "journey"), Object.values(EXAMPLE).flatMap(Object.values).flat());

  const { name, text } = await download(page, "JSON");
  assert.match(name, /^Proof.*Margin.*\.json$/i);
  const { sections }: Snapshot = JSON.parse(text);
  for (const { section_id, status, fields } of sections) {
    const filled = Object.entries(fields).filter(([, value]) => isFilled(value));
    assert.deepEqual([status, Object.fromEntries(filled)], ["done", FINISHED[section_id]]);
  }
  assert.equal(sections.length, 12);
}
