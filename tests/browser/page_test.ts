/** Pages drawn from layouts, on screen and on paper. */
import assert from "node:assert/strict";
import { CANVAS_TYPES } from "../../shared/canvases/mod.ts";
import { scriptOf } from "../../shared/definition/script.ts";
import { answersFor, fill, ownerOf } from "../support/canvas_types.ts";
import { audit } from "./support/audit.ts";
import { type Bench, browserTests } from "./support/browser.ts";
import { shows } from "./support/canvas.ts";
import { assertHolds, printed } from "./support/print.ts";

const test = browserTests();

const PITCHES = CANVAS_TYPES.filter(({ id }) => ["mission-pitch", "social-pitch"].includes(id));
const [MISSION, SOCIAL] = PITCHES;

const oneLine = (texts: string[]) => texts.join(" ").replace(/\s+/g, " ");

/** A share link's page, drawn with `layout` if there is one. */
async function openShared({ stack, newPage }: Bench, definition, answers, layout?) {
  const { owner, client, id } = await ownerOf(stack, definition.id);
  await fill(owner, definition, answers);
  const { link } = await client.tools.share(id);
  const page = await newPage();
  if (layout) {
    await page.route("**/info/definitions", async (route) => {
      const response = await route.fetch();
      await route.fulfill({ response, json: { definitions: [{ ...definition, page: layout }] } });
    });
  }
  await page.goto(`/shared/${link.token}`);
  const sheet = page.getByRole("main").getByRole("article", { name: definition.title });
  await sheet.waitFor();
  return { page, sheet };
}

for (const definition of PITCHES) {
  test(`the ${definition.title}'s page says its script once, and prints whole`, async (bench) => {
    const answers = answersFor(definition);
    const { text, seconds, target } = scriptOf(definition, answers);
    const { page, sheet } = await openShared(bench, definition, answers);
    assert.equal(oneLine(await sheet.locator(".spoken").allTextContents()), oneLine([text]));

    const cues = (await sheet.locator(".cue").allTextContents())
      .map((cue) => cue.split(":").reduce((total, part) => total * 60 + Number(part), 0));
    assert.deepEqual([cues.length, cues[0]], [definition.sections.length, 0]);
    assert.ok(cues.every((cue, at) => cue < (cues[at + 1] ?? seconds)), String(cues));

    await audit(page, definition.id);
    assertHolds(await printed(page, definition.id), [
      ...Object.values(answers).flatMap(Object.values),
      `About ${seconds} seconds`,
      `${target.min} to ${target.max} seconds`,
    ]);
  }, ["pdftotext"]);
}

test("a pitch that is half written and far too long prints whole, on two pages", async (bench) => {
  const answers = {
    theme: { sentence: "売れ残りのパンを忘れられません。" },
    personal_origin: { event: "نرمي الخبز كل مساء. ".repeat(150) },
    mission: { change: "And it goes on like this for a long while. ".repeat(90) },
    big_vision: { future: "And so on, and on. ".repeat(300) },
  };
  const { page, sheet } = await openShared(bench, MISSION, answers);
  await shows(sheet.locator(".blank"), "The day it became a business", "The next milestone");
  const text = await printed(page, "pitch-longest", 2);
  assertHolds(text, ["売れ残りのパン", "The next milestone", answers.mission.change]);
  assert.equal(text.match(/And\sso\son/g).length, 300);
}, ["pdftotext"]);

test("the least layout takes its words from the definition, and adds the script", async (bench) => {
  const answers = answersFor(SOCIAL);
  answers.same.customers = "For teachers, mostly.";
  const { sheet } = await openShared(bench, SOCIAL, { ...answers, aim: undefined }, {
    blocks: [
      { section: "same", fields: ["kind", "customers"], labels: { customers: "Made for" } },
      { section: "fame", fields: ["claim"] },
      { section: "aim", fields: ["focus"] },
    ],
  });
  const block = (id: string) => sheet.locator(`[data-section="${id}"]`).locator("p, h3");
  await shows(
    block("same"),
    "Same",
    `Kind of business:${answers.same.kind}`,
    "Made for:teachers, mostly.",
  );
  await shows(block("fame"), "Fame", answers.fame.claim);
  await shows(block("aim"), "Aim", "Not written yet");
  assert.equal(await sheet.getByRole("heading", { level: 2 }).count(), 1);
  const said = sheet.getByRole("group", { name: "Say it aloud" }).locator(".spoken");
  await shows(said, ...scriptOf(SOCIAL, { ...answers, aim: {} }).text.split("\n\n"));
});
