import assert from "node:assert/strict";
import { marked } from "marked";
import { escapeHtml } from "../../shared/base/text/escape.ts";
import { ANSWERS } from "../support/answers.ts";
import { Owner, SECTION_IDS } from "../support/api.ts";
import { stackTests } from "../support/stack.ts";

const test = stackTests({ embedded: true });

test("with no model, a script finishes twelve sections and exports every answer", async (stack) => {
  const owner = new Owner(stack);
  const asked: string[] = [];
  await owner.say("Hello");
  assert.match(owner.reply.text, /worksheet coach/);
  const early = await owner.call("GET", `documents/${owner.docId}/export?format=markdown`);
  assert.equal(early.status, 409);
  assert.deepEqual(early.body.error.incomplete_sections, SECTION_IDS);

  while (owner.asking !== "nothing" && asked.length < 100) {
    asked.push(owner.asking);
    const { kind, section_id, field_id } = owner.reply.asking;
    if (kind === "rating") await owner.click("5");
    else await owner.say([ANSWERS[section_id][field_id]].flat().join("\n"));
  }

  assert.deepEqual(
    asked,
    SECTION_IDS.flatMap((id) => [
      ...Object.keys(ANSWERS[id]).map((field) => `${id}.${field}`),
      `rating ${id}`,
    ]),
  );
  assert.deepEqual(owner.reply.progress, { done: 12, total: 12 });
  assert.match(owner.reply.text, /Your Value Canvas is complete/);
  assert.equal(stack.model.requests.length, 0);

  const download = async (format: string) => {
    const response = await owner.fetch("GET", `documents/${owner.docId}/export?format=${format}`);
    assert.equal(response.status, 200);
    assert.match(response.headers.get("Content-Disposition")!, /filename="Keel-Compass\./);
    return await response.text();
  };
  const json = JSON.parse(await download("json"));
  assert.deepEqual(
    Object.fromEntries(json.sections.map((section) => [section.section_id, section.fields])),
    { ...ANSWERS, interview: { ...ANSWERS.interview, preferred_name: "" } },
  );
  assert.match(json.checklist.join("\n"), /Swamped Shipwright.*Late launches/);

  const html = await download("html");
  assert.doesNotMatch(html, /<script|<link|src=|url\(/);
  const everything = [...Object.values(ANSWERS).flatMap(Object.values).flat(), ...json.checklist];
  const markdown = await download("markdown");
  for (const page of [html, await marked(markdown), await marked(owner.reply.text)]) {
    for (const text of everything) {
      assert.ok(page.replaceAll("&#39;", "'").includes(escapeHtml(text)), text);
    }
  }
});

test("a first message is greeted, and never taken for a name", async (stack) => {
  const owner = new Owner(stack);
  await owner.say("I'm a consultant for tech startups.");
  assert.equal(owner.asking, "interview.name");
  assert.equal((await owner.section("interview")).draft, null);
});

test("a new thread on a half-written document asks only for the rest", async (stack) => {
  const owner = await new Owner(stack).startAt("pain_1", { symptom: "Late launches" }, [
    "interview",
    "icp",
  ]);
  owner.threadId = undefined;
  await owner.say("Hello again");
  assert.equal(owner.asking, "pain_1.struggle");
  assert.equal(owner.reply.progress.done, 2);
});

test("a list can be built over several messages", async (stack) => {
  const owner = await new Owner(stack).startAt("signature_method", { name: "The Slipway Plan" });
  for (const message of ["Survey", "Sequence; Stock", "done"]) {
    await owner.say(message);
  }
  assert.deepEqual((await owner.fields("signature_method")).principles, [
    "Survey",
    "Sequence",
    "Stock",
  ]);
  assert.equal(owner.asking, "rating signature_method");
});

test("advice on length is given once, and the user may overrule it", async (stack) => {
  const owner = await new Owner(stack).startAt("prize", {});
  await owner.say("Every single boat launched right on time");
  assert.match(owner.reply.text, /7 words, and 1 to 5 work best/);
  await owner.click("Change Statement");
  await owner.say("All of the boats launched right on time");
  assert.doesNotMatch(owner.reply.text, /work best/);
  await owner.say("4");
  assert.equal((await owner.section("prize")).status, "done");
});

test("after a low rating there is a button for each field", async (stack) => {
  const owner = await new Owner(stack).startAtRating("pain_1");
  await owner.click("2");
  assert.deepEqual(owner.reply.ui_elements.map(({ label }) => label), [
    "Change Symptom",
    "Change Struggle",
    "Change Cost",
    "Change Consequence",
    "Keep it as it is",
  ]);
  await owner.click("Change Cost");
  await owner.say("Two days a week");
  assert.equal(owner.asking, "rating pain_1");
  assert.deepEqual(await owner.fields("pain_1"), { ...ANSWERS.pain_1, cost: "Two days a week" });
  const shown = (await owner.history()).filter(({ type }) => type === "human");
  assert.deepEqual(shown.slice(-3).map(({ content }) => content), [
    "2",
    "Change Cost",
    "Two days a week",
  ]);
});

test("a rating button from before an edit approves nothing", async (stack) => {
  const owner = await new Owner(stack).startAtRating("prize");
  const { draft } = await owner.section("prize");
  draft.content.content[1].content[0].text = "Calm Springs";
  await owner.save("prize", { content: draft.content });
  await owner.click("5");
  assert.equal((await owner.section("prize")).status, "in_progress");
  assert.match(owner.reply.text, /earlier version[^]*Calm Springs/);
  await owner.click("5");
  assert.equal((await owner.section("prize")).status, "done");
});

test("a side question or a correction is not stored as the open answer", async (stack) => {
  const owner = await new Owner(stack).startAt("pain_2", {}, ["pain_1"]);
  await owner.say("By the way, how long will this take?");
  assert.match(owner.reply.text, /can't answer other questions/);
  await owner.say("Wait, the cost in pain 1 should be: A lost season");
  assert.equal((await owner.fields("pain_1")).cost, "A lost season");
  assert.equal(owner.asking, "pain_2.symptom");
  await owner.say("Missing parts?");
  assert.equal((await owner.fields("pain_2")).symptom, "Missing parts?");
});
