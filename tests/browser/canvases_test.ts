/** The canvas types beside the default, driven from their definitions. */
import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { CANVAS_TYPES } from "../../shared/canvases/mod.ts";
import type { ValueCanvasClient } from "../../shared/client/mod.ts";
import type { CanvasDefinition } from "../../shared/definition/definition.ts";
import { placesOf, valueAt } from "../../shared/definition/places.ts";
import { publicKeys } from "../../shared/definition/references.ts";
import { type CanvasFields, isFilled, valueText } from "../../shared/definition/values.ts";
import { answersFor } from "../support/canvas_types.ts";
import { audit } from "./support/audit.ts";
import { type Bench, browserTests, eventually } from "./support/browser.ts";
import {
  answer,
  blockSaves,
  button,
  chooseFile,
  download,
  FINISHED,
  makeCanvas,
  openCanvas,
  piece,
  saveState,
  say,
  sectionLink,
  settled,
  shows,
  tab,
  typeIn,
  useSources,
  writeAll,
} from "./support/canvas.ts";
import { fillIn, rate } from "./support/form.ts";
import { press } from "./support/journey.ts";
import { assertHolds, printed } from "./support/print.ts";

const test = browserTests({ model: true, env: { MODEL_CALLS_PER_MINUTE: "100" } });

const [missionPitch, socialPitch] = ["mission-pitch", "social-pitch"]
  .map((id) => CANVAS_TYPES.find((each) => each.id === id)!);

const docIdOf = (page: Page) => new URL(page.url()).pathname.split("/")[2];

async function storedFields(client: ValueCanvasClient, docId: string): Promise<CanvasFields> {
  const { sections } = await client.getDocument(docId);
  return Object.fromEntries(sections.map(({ section_id, fields }) => [section_id, fields]));
}

/** The owner's list, with one Value Canvas in it that says who they are and whom they serve. */
async function openLibrary({ stack, newPage }: Bench) {
  const { interview, icp, pain_1 } = FINISHED;
  const canvas = await makeCanvas(stack, { interview, icp, pain_1 });
  const page = await newPage(canvas.user, { permissions: ["clipboard-read", "clipboard-write"] });
  await page.goto("/");
  return { ...canvas, page };
}

async function startFromNothing(page: Page, { title }: CanvasDefinition) {
  await button(page, "New canvas").click();
  await page.getByRole("dialog").getByText(title, { exact: true }).click();
  await page.getByLabel("Start from").selectOption("");
  await button(page, "Start").click();
  await settled(page);
}

/** Answers whatever the form asks. Returns the fields that it asked for. */
async function finishForm(page: Page, client: ValueCanvasClient, type: CanvasDefinition) {
  await button(page, "Turn AI off").click();
  const [{ thread_id }] = (await client.getDocument(docIdOf(page))).threads;
  const asked: string[] = [];
  while (true) {
    const { messages } = await client.history({ thread_id });
    const { asking } = messages.findLast((message) => message.type === "ai")!.custom_data;
    if (asking.kind === "nothing") return asked;
    if (asking.kind !== "field") await rate(page, 4);
    else {
      const key = `${asking.section_id}.${asking.field_id}`;
      assert.ok(!asked.includes(key), `${key} was asked for twice`);
      asked.push(key);
      await fillIn(page, answersFor(type)[asking.section_id][asking.field_id]);
    }
  }
}

/** It is done, its page has come up by itself, and one sheet of paper holds its public answers. */
async function assertFinished(page: Page, client: ValueCanvasClient, type: CanvasDefinition) {
  await page.getByText(`${type.sections.length} of ${type.sections.length} done`).waitFor();
  await page.getByRole("main").getByRole("article", { name: type.title }).waitFor();
  assert.ok((await page.title()).endsWith(type.title));
  const fields = await storedFields(client, docIdOf(page));
  const answers = placesOf(type).filter(({ key }) => publicKeys(type).has(key))
    .flatMap((place) => valueAt(fields, place)).filter(isFilled)
    .map((text) => text.replace(/\.$/, ""));
  assert.ok(answers.length >= type.sections.length);
  assertHolds(await printed(page, type.id), [type.title, ...answers]);
}

async function assertComesBackFromWord(
  page: Page,
  client: ValueCanvasClient,
  type: CanvasDefinition,
) {
  const id = docIdOf(page);
  const fields = await storedFields(client, id);
  const word = await download(page, "Word");
  await page.getByRole("link", { name: "Your canvases" }).click();
  await button(page, "Import").click();
  await page.getByRole("dialog").getByText(type.title, { exact: true }).click();
  await button(page, "Start").click();
  await chooseFile(page, word.name, word.bytes);
  await useSources(page);
  await button(page, "Go on in the chat").waitFor();
  assert.notEqual(docIdOf(page), id);
  assert.deepEqual(await storedFields(client, docIdOf(page)), fields);
}

for (const type of [missionPitch, socialPitch]) {
  test(`the model coach finishes a ${type.title}, which prints`, async (bench) => {
    const { model } = bench.stack;
    const { page, client } = await openLibrary(bench);
    await startFromNothing(page, type);
    for (const [id, fields] of Object.entries(answersFor(type))) {
      model.next({ actions: writeAll({ [id]: fields }), asks: [id], reply: "Clear." });
      await say(page, Object.values(fields).map(valueText).join("\n"));
      model.next({ reply: "On we go." });
      await press(page, /^4/);
    }
    await assertFinished(page, client, type);
    const stored = await storedFields(client, docIdOf(page));
    assert.deepEqual(stored, answersFor(type));
  }, ["pdftotext"]);
}

test(
  "the form finishes a Mission Pitch, which is said, shared and comes back from Word",
  async (bench) => {
    const { page, client } = await openLibrary(bench);
    await startFromNothing(page, missionPitch);
    await finishForm(page, client, missionPitch);
    await assertFinished(page, client, missionPitch);
    assert.equal(bench.stack.model.requests.length, 0);
    const id = docIdOf(page);
    const { script } = await client.getDocument(id);

    await tab(page, "Use it").click();
    const card = page.locator(".feature-page > section").first();
    await card.getByText(`About ${script!.seconds} seconds`).waitFor();
    await card.getByText(`${script!.target.min} to ${script!.target.max} seconds`).waitFor();
    await button(card, "Copy").click();
    await eventually(async () =>
      assert.equal(await page.evaluate(() => navigator.clipboard.readText()), script!.text)
    );
    await audit(page, "use-spoken");

    await assertComesBackFromWord(page, client, missionPitch);

    await page.goto(`/shared/${(await client.tools.share(id)).link!.token}`);
    await page.getByRole("main").getByRole("article", { name: missionPitch.title }).waitFor();
    assert.equal(await page.title(), missionPitch.title);
  },
  ["pdftotext"],
);

test(
  "a Social Pitch starts by keyboard from the latest Value Canvas, and is not asked its facts",
  async (bench) => {
    const { page, client, user, id, write } = await openLibrary(bench);
    await makeCanvas(bench.stack, {}, user);
    await write("interview", { industry: "Advice for bakeries" });
    await page.reload();
    await button(page, "New canvas").and(page.locator(":enabled")).press("Enter");
    for (let at = 0; at < CANVAS_TYPES.indexOf(socialPitch); at++) {
      await page.keyboard.press(
        "ArrowDown",
      );
    }
    await page.keyboard.press("Enter");
    await settled(page);
    const { agent_id, started_from } = await client.getDocument(docIdOf(page));
    assert.deepEqual([agent_id, started_from], [socialPitch.id, id]);

    const before = await storedFields(client, docIdOf(page));
    const known = placesOf(socialPitch).filter((place) => isFilled(valueAt(before, place)));
    assertHolds(JSON.stringify(before), ["Josephine Marsh", "Proof & Margin"]);
    const asked = await finishForm(page, client, socialPitch);
    assert.deepEqual(known.filter(({ key }) => asked.includes(key)), []);
    await assertFinished(page, client, socialPitch);
    await assertComesBackFromWord(page, client, socialPitch);

    await page.getByRole("link", { name: "Your canvases" }).click();
    await shows(
      page.locator(".canvas-card .label"),
      socialPitch.title,
      socialPitch.title,
      "Value Canvas",
      "Value Canvas",
    );
  },
  ["pdftotext"],
);

test("a pitch starts from inside a Value Canvas, and its script follows unsaved typing", async (bench) => {
  const { page, client, id } = await openCanvas(bench, {
    fields: { interview: FINISHED.interview },
    view: "use",
  });
  const start = button(page, `Start my ${socialPitch.title}`);
  await start.scrollIntoViewIfNeeded();
  await audit(page, "use-next");
  await start.click();
  await page.waitForURL(({ pathname }) => /^\/canvas\//.test(pathname) && !pathname.includes(id));
  await settled(page);
  assert.equal((await client.getDocument(docIdOf(page))).started_from, id);

  const last = socialPitch.sections.at(-1)!;
  await blockSaves(page);
  await sectionLink(page, last.title).click();
  await page.getByRole("textbox", { name: `${last.title} draft` }).waitFor();
  await typeIn(page, last.fields[0].id, "a fair wage for every baker");
  await tab(page, "Use it").click();
  await piece(page, "Say it aloud").getByText("a fair wage for every baker").waitFor();
  await shows(saveState(page), "Offline, not saved yet");
});

test("the first screen paints with the server out of reach, and then offers every type", async (bench) => {
  const page = await bench.newPage();
  bench.allowFailedRequests();
  await page.route("**/info/definitions", (route) => route.abort());
  await page.goto("/");
  await button(page, "Start my canvas").waitFor();
  await page.getByText("The server can't be reached").waitFor();
  await page.unrouteAll();
  await button(page, "Try again").click();
  await page.getByText("The business is invented").waitFor();
  await page.getByRole("link", { name: missionPitch.title }).click();
  await settled(page);
  await sectionLink(page, missionPitch.sections[0].title).waitFor();
});

test("a canvas whose type has gone is listed, and can be deleted", async (bench) => {
  const { page, client, user } = await openLibrary(bench);
  const gone = await makeCanvas(bench.stack, {}, user);
  await client.renameDocument(gone.id, "Old plan");
  await bench.stack.sql("update documents set agent_id = 'retired' where doc_id = $1", [gone.id]);
  bench.allowFailedRequests();
  await page.goto(gone.path);
  await page.getByRole("heading", { name: "no longer offered" }).waitFor();
  await page.getByRole("link", { name: "Go to your canvases" }).click();
  await page.getByText("This kind is no longer offered").waitFor();
  await audit(page, "list-type-gone");

  await button(page, "More for Old plan").click();
  await page.getByRole("menuitem", { name: "Delete" }).click();
  await button(page, "Delete").click();
  await shows(page.locator(".canvas-card h2"), "Proof & Margin");
});

test("a section whose id is a tab's is reached beside that tab", async (bench) => {
  const { page } = await openCanvas(bench, {
    fields: { prize: FINISHED.prize },
    // Plays a server whose canvas type calls that section "import".
    before: (page) =>
      page.route(/\/(info\/definitions|documents\/[^/]+)$/, async (route) => {
        const json = await (await route.fetch()).text();
        await route.fulfill({ json: JSON.parse(json.replace(/\bprize\b/g, "import")) });
      }),
  });
  await sectionLink(page, "Prize").click();
  await page.reload();
  await shows(answer(page, "statement"), "A Bakery That Pays");
  await tab(page, "Import").click();
  await page.getByLabel("Or paste text").waitFor();
  await page.unrouteAll({ behavior: "ignoreErrors" });
});

test("a chat about a field and a section that the definition has lost still opens, and goes on", async (bench) => {
  const { page, client, user } = await openLibrary(bench);
  const { doc_id: id } = await client.createDocument();
  let thread_id: string | undefined;
  for (const message of ["Hello", "Jo Marsh", "vc:use:icp:role:A baker", "vc:go:icp"]) {
    ({ thread_id } = await client.invoke({ doc_id: id, thread_id, message, coach: "worksheet" }));
  }
  for (const [table, column] of [["messages", "custom_data"], ["threads", "checkpoint"]]) {
    await bench.stack.sql(
      `update ${table} set ${column} = replace(replace(${column}::text, '"icp"', '"lost"'), '"name"', '"gone"')::jsonb where user_id = $1`,
      [user.id],
    );
  }
  await page.goto(`/canvas/${id}`);
  await page.getByText("We are now on").waitFor();
  await button(page, "Continue").click();
  await page.getByText("What is your business called?").nth(1).waitFor();

  const { custom_data } = (await client.history({ thread_id: thread_id! })).messages[3];
  await client.invoke({ thread_id, message: custom_data.undo.payload, coach: "worksheet" });
  assert.equal((await client.getSection(id, "interview")).fields.name, "Jo Marsh");
});

test("a sentence that repeats a private one is on neither the page nor its print", async (bench) => {
  const { fear } = FINISHED.deep_fear;
  const { page } = await openCanvas(bench, {
    fields: {
      deep_fear: { fear },
      pain_1: { ...FINISHED.pain_1, struggle: `They bin bread. ${fear}` },
    },
    view: "page",
  });
  await page.locator(".sheet-view").getByText("They bin bread.").waitFor();
  await page.getByText("Text that repeats the deep fear is left out of").waitFor();
  const pages = await page.locator(".sheet").allTextContents();
  assert.deepEqual(pages.map((text) => [text.includes("They bin bread."), text.includes(fear)]), [[
    true,
    false,
  ], [true, false]]);
});
