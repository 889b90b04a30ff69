/** Works the guided form as a user does. */
import assert from "node:assert/strict";
import type { Locator, Page } from "playwright-core";
import type { FieldValue } from "../../../shared/definition/values.ts";
import { button, settled } from "./canvas.ts";

export const form = (page: Page) => page.getByRole("region", { name: "Guided form" });

/** Answers the open question, and waits until that is saved. */
export async function fillIn(page: Page, value: FieldValue) {
  await form(page).getByRole("textbox").first().fill([value].flat().join("\n"));
  await button(form(page), "Next").click();
  await settled(page);
}

export async function rate(page: Page, score: number) {
  await button(form(page), String(score)).click();
  await settled(page);
}

export async function tabTo(page: Page, target: Locator, key = "Tab") {
  await target.waitFor();
  for (let presses = 0; presses < 60; presses++) {
    if (await target.evaluate((element) => element.matches(":focus"))) return;
    await page.keyboard.press(key);
  }
  assert.fail(`${key} never reaches ${target}`);
}
