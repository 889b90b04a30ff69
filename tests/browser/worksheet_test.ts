/** The workspace with no model: getting in, a whole canvas, and the list of canvases. */
import assert from "node:assert/strict";
import { gzipSync, strFromU8 } from "fflate";
import type { Page } from "playwright-core";
import { valueCanvas } from "../../shared/canvases/value_canvas/mod.ts";
import { audit } from "./support/audit.ts";
import { browserTests, eventually, PHONE } from "./support/browser.ts";
import {
  answer,
  button,
  download,
  downloaded,
  FINISHED,
  openCanvas,
  settled,
  shows,
} from "./support/canvas.ts";
import { fillIn, form, tabTo } from "./support/form.ts";
import { assertFinished, startAsGuest } from "./support/journey.ts";

const test = browserTests();

const titles = (page: Page) => page.locator(".canvas-card h2");

test(
  "a whole canvas is finished through the form at 375 px, by keyboard alone, and prints",
  async ({ newPage }) => {
    const page = await newPage(undefined, { viewport: PHONE });
    const { keyboard } = page;
    await page.goto("/");
    await tabTo(page, button(page, "Start my canvas"));
    await keyboard.press("Enter");
    await form(page).getByLabel("Name", { exact: true }).and(page.locator(":focus")).waitFor();

    // Nothing waits for the server: each answer is typed as soon as the last is entered.
    for (const { id, fields } of valueCanvas.sections) {
      for (const value of fields.map((field) => FINISHED[id][field.id]).filter(Boolean)) {
        for (const line of [value].flat()) {
          await keyboard.insertText(line);
          await keyboard.press("Enter");
        }
        // A list ends at an empty row, and the name at the empty box beside it.
        if (Array.isArray(value) || value === FINISHED.interview.name) {
          await keyboard.press("Enter");
        }
      }
      await keyboard.type("4\n");
    }
    await page.getByRole("heading", { name: "Your Value Canvas is complete" }).waitFor();
    await settled(page);
    await audit(page, "form-finished");
    await page.setViewportSize(PHONE);
    await tabTo(page, page.getByRole("link", { name: "See your canvas" }));
    await keyboard.press("Enter");
    await assertFinished(page);
  },
  ["pdftotext"],
);

test("the first screen loads under 200 KB of gzipped script", async ({ newPage }) => {
  const page = await newPage();
  const scripts: Promise<Uint8Array>[] = [];
  page.on("response", (response) => {
    if (response.request().resourceType() === "script") scripts.push(response.body());
  });
  const loaded = async (word: string) =>
    (await Promise.all(scripts)).some((script) => strFromU8(script).includes(word));

  await page.goto("/", { waitUntil: "networkidle" });
  await page.getByText("The business is invented").waitFor();
  const bytes = (await Promise.all(scripts)).reduce((sum, each) => sum + gzipSync(each).length, 0);
  console.log(`The first screen loads ${Math.round(bytes / 1000)} KB of gzipped script`);
  assert.ok(bytes > 0 && bytes < 200_000);
  assert.equal(await loaded("ProseMirror-focused"), false);

  await button(page, "Start my canvas").click();
  await answer(page, "name").waitFor();
  assert.equal(await loaded("ProseMirror-focused"), true);
  assert.equal(await loaded("wordprocessingml/2006"), false);
  await button(page, "Download").click();
  await downloaded(page, () => page.getByRole("menuitem", { name: "Word" }).click());
  assert.equal(await loaded("wordprocessingml/2006"), true);
});

test("the workspace runs from a static host on another origin", async ({ stack, newPage }) => {
  await using host = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, ({ url }) => {
    const { pathname } = new URL(url);
    return fetch(stack.url + (pathname.includes(".") ? pathname : "/index.html"));
  });
  const page = await newPage(undefined, { baseURL: `http://127.0.0.1:${host.addr.port}` });
  await startAsGuest(page);
  await fillIn(page, "Sam Okafor");
  await fillIn(page, "Łódź Bikes");
  await page.reload();
  await shows(answer(page, "company"), "Łódź Bikes");
  assert.match((await download(page, "Markdown")).name, /^Łódź.Bikes/i);
  await page.context().close();
});

test("canvases are created, renamed, reopened and deleted, each at its own address", async (bench) => {
  const { page, path } = await openCanvas(bench, { fields: { interview: FINISHED.interview } });
  const home = () => page.getByRole("link", { name: "Your canvases" }).click();
  async function choose(title: string, item: string) {
    await button(page, `More for ${title}`).click();
    await page.getByRole("menuitem", { name: item }).click();
  }

  await home();
  await button(page, "New canvas").click();
  await button(page, "Start").click();
  await settled(page);
  await fillIn(page, "Sam Okafor");
  await fillIn(page, "Second Wind");
  const second = page.url();
  assert.ok(!second.includes(path));

  await home();
  await choose("Proof & Margin", "Rename");
  await page.getByLabel("Title").fill("<b>Bread</b> & butter");
  await page.keyboard.press("Enter");
  await page.getByRole("link", { name: "<b>Bread</b> & butter" }).click();
  await page.waitForURL(path);
  await page.goBack();

  await choose("Second Wind", "Delete");
  await button(page, "Delete").click();
  await shows(titles(page), "<b>Bread</b> & butter");
  bench.allowFailedRequests();
  await page.goto(second);
  await page.getByRole("heading", { name: "There is no such canvas" }).waitFor();
});

test("the keyboard alone starts a canvas, answers, edits and downloads", async ({ newPage }) => {
  const page = await newPage();
  const { keyboard } = page;
  await page.goto("/");
  await tabTo(page, button(page, "Start my canvas"));
  await keyboard.press("Enter");
  await settled(page);
  await keyboard.type("Sam\nSammy\n");
  await shows(answer(page, "preferred_name"), "Sammy");
  await shows(answer(page, "name"), "Sam");

  await tabTo(page, page.getByRole("textbox", { name: "About you draft" }));
  await keyboard.press("End");
  await keyboard.type(" Okafor");
  await tabTo(page, button(page, "Download"), "Shift+Tab");
  await keyboard.press("Enter");
  await keyboard.press("ArrowDown");
  await keyboard.press("ArrowDown");
  const { text } = await downloaded(page, () => keyboard.press("Enter"));
  assert.match(text, /### Name\n\nSam Okafor\n/);
});

test("the theme follows the system until the user chooses", async ({ newPage }) => {
  const page = await newPage(undefined, { colorScheme: "dark" });
  const isIn = (theme: string) =>
    eventually(async () =>
      assert.equal(await page.locator("html").getAttribute("data-scheme"), theme)
    );
  await page.goto("/");
  await isIn("dark");
  await button(page, "Switch light or dark").click();
  await page.reload();
  await isIn("light");
});
