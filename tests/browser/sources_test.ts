/** Starting from a website, files and pasted text. Every site is one of ours, on loopback. */
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { Document, Packer, Paragraph, Table, TableCell, TableRow } from "docx";
import { zipSync } from "fflate";
import type { Locator, Page } from "playwright-core";
import { ORDERS, page as html, serveOnLoopback, SITE_FACTS, startSite } from "../support/site.ts";
import { audit } from "./support/audit.ts";
import { browserTests, eventually, PHONE } from "./support/browser.ts";
import {
  blockSaves,
  button,
  chat,
  chooseFile,
  FEAR,
  gate,
  makeCanvas,
  NOTES,
  openCanvas,
  PROPOSALS,
  receipts,
  settled,
  shows,
  tab,
  useSources,
} from "./support/canvas.ts";
import { form } from "./support/form.ts";
import { keep } from "./support/keep.ts";

const site = startSite();
/** An invented site whose About page comes when the test says, and whose Services page refuses us. */
let aboutPage = gate();
const patchy = serveOnLoopback(async (path) => {
  if (path === "/about") await aboutPage;
  if (path !== "/" && path !== "/about") return html("No", {}, path === "/services" ? 403 : 404);
  const text = path === "/" ? NOTES : "Josephine Marsh ran two bakeries before she advised any.";
  return html(`<title>Page ${path}</title><nav><a href="/about">About</a>
    <a href="/services">Services</a></nav><main><p>${text}</p></main>`);
});
Deno.test.afterAll(() => Promise.all([site, patchy].map((each) => each[Symbol.asyncDispose]())));

const env = { WEBSITE_PRIVATE_ORIGINS: `${site.url},${patchy.url}` };
const withModel = browserTests({ model: true, env });
const withNoModel = browserTests({ env: { ...env, WEBSITE_TIMEOUT_SECONDS: "8" } });

const region = (page: Page, name: string) => page.getByRole("region", { name, exact: true });
const row = (within: Page | Locator, name: string) => within.getByRole("listitem", { name });
const gathered = (page: Page) => region(page, "What was read");
const names = (list: Locator) => list.locator(".source-row b");
const focused = (target: Locator) => target.and(target.page().locator(":focus")).waitFor();
const count = (page: Page, left: number) =>
  page.getByRole("heading", { name: `${left} proposed answer` }).waitFor();

const toFirstDraft = (within: Locator) => within.getByRole("link", { name: "See the first draft" });
const OPENING = "Starting from what you brought";
/** Who the chat says each message is from. */
const speakers = (page: Page) => page.locator(".message > :first-child");
const inSight = (target: Locator) =>
  eventually(async () =>
    assert.ok(
      await target.evaluate((element) => {
        const { x, y } = element.getBoundingClientRect();
        return element.contains(document.elementFromPoint(x + 2, y + 2));
      }),
    )
  );

async function readSite(page: Page, address: string) {
  await page.getByLabel(/your website/i).fill(address);
  await page.keyboard.press("Enter");
}

const FIVE_PAGES = ["Home", "Meet Mags", "What we do", "Kind words", "How it works"]
  .map((title) => `${title} – Copperpot Books`);
const FROM_SITE = {
  fields: [
    ["interview.name", "Marguerite Okonedo"],
    ["interview.company", "Copperpot Books"],
    ["icp.role", "chef-owners of independent restaurants"],
    ["icp.context", "one to three sites and still cook most nights"],
    ["pain_1.symptom", "Vanishing margins"],
    ["pain_1.cost", "£1,800 a month"],
    ["pain_2.symptom", "Sunday paperwork"],
    ["pain_3.symptom", "Payday panic"],
    ["payoff_1.objective", "A menu that pays"],
    ["signature_method.name", "Clean Pass Method"],
    ["interview.proof", "Mags found £31,000 a year hiding in our menu"],
  ].map(([field, value]) => ({ passage: value, field, value })),
  other: [
    "She speaks kitchen. No jargon, and no telling-off.",
    "Mags found £31,000 a year hiding in our menu.",
    "We moved four prices and not one guest noticed.",
  ],
};
const guess = (field: string, value: string) => ({ type: "guess", field, value });
const GUESSES = [
  guess("deep_fear.fear", FEAR),
  guess("pain_1.struggle", `They cannot tell which dishes lose money. ${FEAR}`),
  guess("payoff_2.objective", "A proper day off"),
  guess("prize.statement", "A kitchen that pays its way"),
];

withModel(
  "an address on the first screen becomes a first draft, which the coach opens",
  async (bench) => {
    const { model } = bench.stack;
    const page = await bench.newPage();
    await page.goto("/");
    await readSite(page, site.url);
    await shows(names(gathered(page)), ...FIVE_PAGES);
    await focused(button(page, "Draft from this"));
    await audit(page, "sources-site");

    const [reading, opening] = [gate(), gate()];
    model.next({ wait: reading, json: FROM_SITE }, {
      wait: opening,
      reply: `You keep chefs' books.\n\n${"Much is vague.\n\n".repeat(20)}What is the prize?`,
    });
    await page.keyboard.press("Enter");
    await region(page, "Chat").getByText("Reading what you brought").waitFor();
    await page.setViewportSize({ width: 1440, height: 700 });
    const footer = await page.locator(".gather > footer").boundingBox();
    assert.equal(Math.round(footer.y + footer.height), 700, "The form shows under its footer");
    reading.open();
    await count(page, 11);
    const [system, ...given] = model.requests[0].body.messages.map(({ content }) =>
      String(content)
    );
    for (const words of [ORDERS, ...SITE_FACTS.map(({ words }) => words)]) {
      assert.ok(given.join().includes(words), words);
    }
    assert.ok(!system.includes("Copperpot") && !system.includes(ORDERS));
    assert.doesNotMatch(model.requests[0].prompt, /cookies|Client login|Basket|Privacy policy/);
    await row(page, "Pain 1: Cost").getByText(`From ${FIVE_PAGES[0]}`).waitFor();
    await shows(
      row(page, "About you: Proof").locator("q"),
      "Mags found £31,000 a year hiding in our menu.",
    );
    const unplaced = page.locator(".card > .unplaced", { hasText: "Also in your sources" });
    await unplaced.getByText("She speaks kitchen").waitFor();
    await unplaced.getByRole("listitem").getByText(/^“Mags found.*guest noticed.”$/).waitFor();
    const draft = region(page, "First draft").getByRole("article");
    await shows(draft.locator("[data-section=prize] h2"), "Still empty");

    await page.setViewportSize(PHONE);
    await page.getByText("The coach is thinking over").waitFor();
    opening.open();
    await page.getByRole("img", { name: "new reply" }).waitFor();
    await audit(page, "sources-draft");
    await page.setViewportSize(PHONE);
    await button(region(page, "Import"), "Draft the rest for me").waitFor();
    await button(page, "Open the chat").click();
    await inSight(chat(page).getByText("You keep chefs' books."));
    await shows(speakers(page), OPENING, "Coach:");
    await toFirstDraft(region(page, "Chat")).waitFor();
    await keep("sources-opening.png", () => page.screenshot());
    assert.equal(await page.getByRole("img", { name: "new reply" }).count(), 0);

    model.next({ actions: GUESSES, reply: "These are guesses. Argue with them." });
    await button(page, "Draft the rest for me").click();
    await chat(page).getByText("Coach's guesses").waitFor();
    await keep("sources-receipt.png", () => page.screenshot());
    await toFirstDraft(receipts(page)).click();
    for (const view of ["Canvas", "Check"]) {
      await tab(page, view).click();
      await region(page, view).getByText("15 proposed answers are not here").waitFor();
      await keep(`sources-${view}.png`, () => page.screenshot());
      await toFirstDraft(region(page, view)).click();
    }
    await count(page, 15);
    await row(page, "Prize:").getByText("Coach's guess").waitFor();
    await shows(
      draft.locator("[data-mark=guess]"),
      "A kitchen that pays its way",
      "They cannot tell which dishes lose money.",
      "A proper day off",
    );
    await draft.locator("[data-mark=suggested]").getByText("Payday panic").waitFor();
    await draft.locator("[data-section=pain_1] a").click();
    await focused(page.locator(".proposal-group", { has: row(page, "Pain 1: Cost") }));
    await audit(page, "sources-guesses");

    await button(page, "Accept what my sources say").click();
    await count(page, 4);
    await page.reload();
    await shows(names(region(page, "Kept sources")), ...FIVE_PAGES);
    await page.goto(page.url().replace(/import$/, "prize"));
    await page.getByRole("group", { name: "Suggestion for" }).getByText("The coach wrote this")
      .waitFor();
    await tab(page, "Import").click();
    await button(page, "Accept the guesses").click();
    await page.getByRole("heading", { name: "Your draft so far" }).waitFor();
    await draft.getByText("A kitchen that pays its way").waitFor();
    const detail = page.getByText("not one that rewords it");
    assert.ok(await detail.isHidden());
    await page.getByText("Some answers stay off this page.").click();
    await detail.waitFor();
    await page.reload();
    await draft.getByText("Payday panic").waitFor();
    await keep("sources-settled.png", () => page.screenshot());
    await page.setViewportSize(PHONE);
    assert.equal(await button(region(page, "Import"), /the chat/).count(), 1);
    await button(page, "Go on in the chat").click();
    await focused(page.getByLabel("Your message"));
    await settled(page);
    assert.equal(model.requests.length, 3, "The import, the opening and the guesses");
  },
);

withModel("the coach opens after the turn that is under way, and once only", async (bench) => {
  const { model } = bench.stack;
  const { page, stored, holds } = await openCanvas(bench, { view: "import" });
  const slowTurn = gate();
  model.next({ wait: slowTurn, reply: "Take your time." }, PROPOSALS, { reply: "Bakeries, then." });
  await page.getByLabel("Your message").fill("Let me find my notes");
  await button(page, "Send").click();
  await eventually(() => assert.equal(model.requests.length, 1));
  await page.getByLabel("Or paste text").fill(NOTES);
  await useSources(page);
  await count(page, 4);
  slowTurn.open();
  await chat(page).getByText("Bakeries, then.").waitFor();
  await page.reload();
  await settled(page);
  await shows(speakers(page), "Coach:", "You:", "Coach:", OPENING, "Coach:");

  // A proposal is edited: called off after a reload, finished, and reloaded before it is saved.
  async function edit(name: string, text: string) {
    await button(row(page, name), "Edit").click();
    await page.keyboard.press("Control+End");
    await page.keyboard.type(text);
  }
  await edit("About you: Company", " Ltd");
  await holds("interview", "company", "Proof & Margin Ltd");
  await page.reload();
  await button(page, "Cancel").click();
  await holds("interview", "company", "");
  await edit("Pain 1: Symptom", " at six");
  await audit(page, "sources-edit");
  await button(page, "Done").click();
  await count(page, 3);
  const { fields, suggestions } = await stored("pain_1");
  assert.deepEqual([fields.symptom, suggestions], ["Unsold loaves at six", []]);
  const unblock = await blockSaves(page);
  await edit("Ideal customer: Role", " in town");
  await page.reload();
  await unblock();
  await holds("icp", "role", "The owner of an independent bakery in town");
  // Its box is open again, and the page above shows the edit.
  await page.getByRole("region", { name: "First draft" }).getByText("bakery in town").waitFor();
  await button(row(page, "Ideal customer: Role"), "Done").click();
  await count(page, 2);
  await holds("icp", "role", "The owner of an independent bakery in town");
  assert.equal(model.requests.length, 3);
});

withModel("a reload and a second tab during the import leave one opening", async (bench) => {
  const { model } = bench.stack;
  bench.allowFailedRequests();
  const page = await bench.newPage(await bench.stack.guest());
  const reading = gate();
  model.next({ ...PROPOSALS, wait: reading }, { reply: "Bakeries, then." });
  await page.goto("/import");
  await page.getByLabel("Or paste text").fill(NOTES);
  await useSources(page);
  await eventually(() => assert.equal(model.requests.length, 1));
  await page.waitForURL(/canvas/);
  const tabs = [page, await page.context().newPage()];
  await Promise.all([page.reload(), tabs[1].goto(page.url())]);
  for (const each of tabs) await each.getByText("Reading what you brought").waitFor();
  reading.open();
  for (const each of tabs) {
    await chat(each).getByText("Bakeries, then.").waitFor();
    await settled(each);
    await shows(speakers(each), OPENING, "Coach:");
  }
  assert.equal(model.requests.length, 2);
});

withModel("a stopped opening gives way to the first question", async (bench) => {
  const { model } = bench.stack;
  const page = await bench.newPage(await bench.stack.guest());
  const opening = gate();
  model.next(PROPOSALS, { wait: opening, reply: "Too late." });
  await page.goto("/import");
  await page.getByLabel("Or paste text").fill(NOTES);
  await useSources(page);
  await eventually(() => assert.equal(model.requests.length, 2));
  await button(page, "Stop").click();
  await chat(page).getByText("your name").waitFor();
  await button(chat(page), "Send again").waitFor();
  opening.open();
});

withModel(
  "each page shows as it is read, reading can be stopped, and a skipped page is named",
  async (bench) => {
    const { page } = await openCanvas(bench, { view: "import" });
    const host = new URL(patchy.url).host;
    const progress = page.getByRole("list", { name: "Pages so far" }).getByRole("listitem");
    await readSite(page, patchy.url);
    await shows(progress, `Read ${host}`, `Reading ${host}/about`, `Skipped ${host}/services`);
    await audit(page, "sources-reading");
    await button(page, "Stop reading").click();
    await shows(progress);
    aboutPage.open();
    aboutPage = gate();
    assert.equal(await gathered(page).count(), 0);

    // The address is still there, and going on does not pass it over.
    await useSources(page);
    aboutPage.open();
    await shows(names(gathered(page)), "Page /", "Page /about");
    await page.reload();
    await page.getByRole("list", { name: "Skipped pages" }).getByText(/services: .*403/).waitFor();
    const link = gathered(page).getByRole("link", { name: `${host}/about` });
    assert.equal(await link.getAttribute("rel"), "noopener noreferrer");
    assert.equal(bench.stack.model.requests.length, 0);
  },
);

withModel(
  "too much text is said, then refused by the server, and leaves no canvas",
  async (bench) => {
    const { user, client } = await makeCanvas(bench.stack);
    const page = await bench.newPage(user);
    bench.allowFailedRequests();
    await page.goto("/import");
    await chooseFile(page, "diary.txt", "We baked all day. ".repeat(100_000));
    await page.getByText("1,700,000 characters too many").waitFor();
    await page.getByText("a reload loses it").waitFor();
    await useSources(page);
    await page.getByRole("alert").getByText("100,000").waitFor();
    assert.equal((await client.listDocuments()).length, 1);

    await button(page, "See text").click();
    assert.equal((await page.getByLabel("Text of diary.txt").inputValue()).length, 100_000);
    await audit(page, "sources-too-long");
    await button(page, "Keep only these").click();
    await page.getByText("100,000 of 100,000 characters").waitFor();
    assert.equal(await page.getByRole("alert").count(), 0);
  },
);

withNoModel("with no model, a site is kept beside the form, to copy from", async (bench) => {
  const page = await bench.newPage();
  await page.goto("/");
  await readSite(page, site.url);
  await focused(button(page, "Use this text"));
  await page.keyboard.press("Enter");
  await page.getByText("Your text is kept beside the form").waitFor();
  await audit(page, "sources-kept");
  await button(page, "Go on in the form").click();

  const dock = region(page, "Your sources");
  async function copy(words: string, label: string) {
    await dock.getByRole("textbox").evaluate((box: HTMLTextAreaElement, words) => {
      box.focus();
      box.setSelectionRange(box.value.indexOf(words), box.value.indexOf(words) + words.length);
    }, words);
    await button(dock, `Put them in ${label}`).click();
    const input = form(page).getByRole("textbox", { name: label, exact: true });
    await focused(input);
    assert.equal(await input.inputValue(), words);
    await button(form(page), "Next").click();
    await settled(page);
  }
  await dock.getByLabel("Source", { exact: true }).selectOption(FIVE_PAGES[1]);
  await audit(page, "sources-beside-form");
  const source = dock.getByRole("textbox");
  const whole = await source.inputValue();
  await source.focus();
  for (const key of ["x", "Delete", "Control+Home", "Shift+End"]) await page.keyboard.press(key);
  await eventually(async () => assert.ok(await button(dock, "Put them in Name").isEnabled()));
  assert.equal(await source.inputValue(), whole);
  await copy("Marguerite Okonedo", "Name");
  await page.setViewportSize(PHONE);
  await page.reload();
  await button(dock, "Copy from what you brought").click();
  await copy("Copperpot Books", "Company");
  await page.getByRole("heading", { name: "What field is Copperpot Books in?" }).waitFor();

  await tab(page, "Import").click();
  await button(page, `Remove ${FIVE_PAGES[0]}`).click();
  await button(page.getByRole("dialog"), "Remove").click();
  await shows(names(region(page, "Kept sources")), ...FIVE_PAGES.slice(1));
  await page.reload();
  await shows(names(region(page, "Kept sources")), ...FIVE_PAGES.slice(1));
});

withNoModel(
  "several files are read at once, can be edited, and outlast a reload",
  async (bench) => {
    const { user, client, id, path } = await makeCanvas(bench.stack);
    const page = await bench.newPage(user);
    await page.goto("/");
    // Pasted text, as every release has kept it.
    const key = `value-canvas:${user.id}:${id}:import`;
    await page.evaluate((key) => sessionStorage.setItem(key, '"Name: Jo Marsh"'), key);
    await page.goto(`${path}/import`);
    const cells = (...texts: string[]) =>
      new TableRow({
        children: texts.map((text) => new TableCell({ children: [new Paragraph(text)] })),
      });
    const word = (...children: (Table | Paragraph)[]) =>
      Packer.toBuffer(new Document({ sections: [{ children }] }));
    const files = {
      "table.docx": await word(new Table({ rows: [cells("Company", "Proof & Margin")] })),
      "photo.png": await page.screenshot(),
      "typo.docx": await word(new Paragraph("Industry: Banking")),
      "sheet.csv": "Specialty,Finding leaks\nOutcomes,Less waste\n",
      "call.vtt": "WEBVTT\n\n00:00:01.000 --> 00:00:04.000\nWe bin <b>forty</b> loaves a day.\n",
      "secret.txt": "Proof: Not for import",
    };
    await page.locator("input[type=file]").setInputFiles(
      Object.entries(files).map(([name, content]) => (
        { name, mimeType: "application/octet-stream", buffer: Buffer.from(content) }
      )),
    );
    const read = Object.keys(files).filter((name) => name !== "photo.png");
    await shows(names(gathered(page)), ...read);
    await page.getByRole("alert").getByText("photo.png was not read.").waitFor();
    await row(page, "call.vtt").getByText("We bin forty loaves a day.").waitFor();
    await button(row(page, "typo.docx"), "See text").click();
    await page.getByLabel("Text of typo.docx").fill("Industry: Baking");
    await button(page, "Remove secret.txt").click();
    await audit(page, "sources-files");

    await page.getByRole("link", { name: "Your canvases" }).click();
    await page.getByText("Unsaved typing").waitFor();
    await page.goBack();
    await page.reload();
    await shows(names(gathered(page)), ...read.slice(0, -1));
    await useSources(page);
    await count(page, 5);
    const { suggestions } = await client.getSection(id, "interview");
    assert.deepEqual(suggestions.map(({ value, source }) => `${source}: ${value}`).sort(), [
      "Pasted text: Jo Marsh",
      "sheet.csv: Finding leaks",
      "sheet.csv: Less waste",
      "table.docx: Proof & Margin",
      "typo.docx: Baking",
    ]);
    await gathered(page).waitFor({ state: "detached" });
  },
);

withNoModel(
  "each refusal names its cause, keeps the address and changes nothing",
  async (bench) => {
    const { user, client, id, path } = await makeCanvas(bench.stack);
    bench.allowFailedRequests();
    async function refused(page: Page, address: string, cause: RegExp) {
      await readSite(page, address);
      await page.getByRole("alert").getByText(cause).waitFor();
      assert.equal(await page.getByLabel("Your website").inputValue(), address);
      assert.equal(await gathered(page).count(), 0);
    }
    const [slow, page] = [await bench.newPage(user), await bench.newPage(user)];
    await Promise.all([slow.goto(`${path}/import`), page.goto("/import")]);

    async function theRest() {
      await refused(page, site.privateUrl, /That address is on a private network/);
      await refused(page, `${site.url}/to-private`, /redirects to an address that is on a private/);
      await refused(page, `${site.url}/huge`, /too large/);
      await refused(page, `${site.url}/brochure.pdf`, /a PDF, not a web page/);
      const bomb = zipSync({ "word/document.xml": new Uint8Array(31_000_000) }, { level: 1 });
      await chooseFile(page, "bomb.docx", bomb);
      await page.getByRole("alert").getByText(/bomb.docx.*unpacks to more than/).waitFor();
      await audit(page, "sources-refused");
      await button(page, "Paste the text instead").click();
      await focused(page.getByLabel("Or paste text"));
    }
    await Promise.all([refused(slow, `${site.url}/slow`, /too slow/), theRest()]);

    assert.deepEqual(site.privateRequests, []);
    assert.deepEqual((await client.listDocuments()).map(({ doc_id }) => doc_id), [id]);
    assert.deepEqual((await client.tools.listSources(id)).sources, []);
  },
);

withNoModel("a doubt and what was left out are still there after a reload", async (bench) => {
  const page = await bench.newPage();
  await page.goto("/");
  await button(page, "Start from my notes").click();
  await page.getByRole("textbox", { name: /paste/i }).fill(
    "Company: Keel Ltd\nClient name: Sue\nVAT number: 123",
  );
  await button(page, "Use this text").click();
  const leftOut = page.getByText(/“VAT number: 123” fits no field/).filter({ visible: true });
  await leftOut.waitFor();
  await audit(page, "sources-remarks");
  await page.reload();
  await shows(row(page, "Ideal customer: Nickname").locator(".doubt .tag"), "Check");
  await region(page, "Kept sources").getByText("What was not used").click();
  await leftOut.waitFor();
});
