/** What people type, and the ways a conversation goes wrong, with each coach that code reads it for. */
import assert from "node:assert/strict";
import { marked } from "marked";
import { escapeHtml } from "../../shared/base/text/escape.ts";
import { ANSWERS } from "../support/answers.ts";
import { draftOf, Owner, SECTION_IDS } from "../support/api.ts";
import type { TestStack } from "../support/stack.ts";
import { modelTests, set } from "./support.ts";

const withModel = modelTests();

/** Its model does the least that a model could: it files each message, whole, where it was asked. */
class CoachedOwner extends Owner {
  readonly #stack: TestStack;
  readonly #coach: string;

  constructor(stack: TestStack, coach: string) {
    super(stack);
    this.#stack = stack;
    this.#coach = coach;
  }

  override send(message: unknown, extra = {}) {
    const { kind, section_id, field_id } = this.reply?.asking ?? {};
    const answers = kind === "field" && !`${message}`.startsWith("vc:");
    const actions = answers ? [set(`${section_id}.${field_id}`, message as string)] : [];
    this.#stack.model.fallback = { actions, reply: "I see." };
    return super.send(message, { coach: this.#coach, ...extra });
  }
}

function test(
  name: string,
  run: (newOwner: () => Owner, stack: TestStack) => Promise<void>,
  coaches = ["worksheet", "model"],
) {
  for (const coach of coaches) {
    withModel(`${name} (${coach})`, (stack) => run(() => new CoachedOwner(stack, coach), stack));
  }
}

/** With a model, what these messages mean is the model's to say. */
function wording(name: string, run: Parameters<typeof test>[1]) {
  test(name, run, ["worksheet"]);
}

wording('"Okay" after an approval is not the next answer', async (newOwner) => {
  const owner = await newOwner().startAtRating("interview");
  await owner.say("5");
  await owner.say("Okay");
  assert.equal((await owner.section("interview")).status, "done");
  assert.equal((await owner.fields("icp")).role, "");
  assert.equal(owner.asking, "icp.role");
});

wording("an optional question is asked once", async (newOwner) => {
  const { proof: _, ...required } = ANSWERS.interview;
  for (const answer of ["okay", "skip", "no", "N/A"]) {
    const owner = await newOwner().startAt("interview", { ...required, outcomes: "" });
    await owner.say("Boats launched on time");
    assert.equal(owner.asking, "interview.proof");
    await owner.say(answer);
    assert.equal(owner.asking, "rating interview", answer);
    await owner.say("change the industry");
    await owner.say("Marine consulting");
    assert.equal(owner.asking, "rating interview", answer);
    assert.equal((await owner.fields("interview")).proof, "");
  }
});

test("a number is an answer when no rating is awaited", async (newOwner) => {
  const owner = await newOwner().startAt("icp", { role: "A yard owner" });
  await owner.say("4");
  const { fields, score, status } = await owner.section("icp");
  assert.deepEqual([fields.context, score, status], ["4", null, "in_progress"]);
});

test("a symptom and its description go in two fields", async (newOwner) => {
  const owner = await newOwner().startAt("pain_1");
  await owner.say("Late invoices");
  await owner.say("Invoices go out late, and are paid later still.");
  const { symptom, struggle } = await owner.fields("pain_1");
  assert.equal(symptom, "Late invoices");
  assert.equal(struggle, "Invoices go out late, and are paid later still.");
});

test("the reply to an approval asks the next question", async (newOwner) => {
  const owner = await newOwner().startAtRating("icp", ["interview"]);
  await owner.say("4");
  assert.match(owner.reply.text, /is done, rated 4[^]*first problem that your Swamped Shipwright/);
  assert.equal(owner.asking, "pain_1.symptom");
  assert.deepEqual(owner.reply.progress, { done: 2, total: 12 });
});

test("a button that holds only filler empties nothing", async (newOwner) => {
  const owner = await newOwner().startAtRating("mistakes");
  await owner.say("vc:use:mistakes:mistakes:N/A");
  assert.deepEqual(await owner.fields("mistakes"), ANSWERS.mistakes);
  assert.match(owner.reply.text, /could not be saved/);
});

test("a blank message is refused, and changes nothing", async (newOwner, stack) => {
  const owner = await newOwner().startAt("pain_1");
  const before = await owner.history();
  for (const message of ["", "   ", "\r\n\t", "\u200b", "\u3000", "\0", null, undefined, 5]) {
    const { status, body } = await owner.send(message);
    assert.deepEqual([status, body.error.code], [400, "invalid_request"]);
    assert.match(body.error.message, /^message/);
  }
  assert.deepEqual(await owner.history(), before);
  assert.equal(stack.model.requests.length, 0);
});

wording("the agent works from what was typed in the editor", async (newOwner) => {
  const owner = await newOwner().startAt("pain_1");
  await owner.say("Late launches");
  const empty = { cost: "", consequence: "" };
  const content = draftOf("pain_1", { symptom: "Slipped dates", struggle: "By hand.", ...empty });
  await owner.save("pain_1", { content });
  await owner.say("what did I write?");
  assert.match(owner.reply.text, /Slipped dates[^]*By hand\./);
  assert.doesNotMatch(owner.reply.text, /Late launches/);
  assert.equal(owner.asking, "pain_1.cost");
});

wording("after the end, a section opens again and closes again", async (newOwner) => {
  const owner = await newOwner().startAtRating("prize", SECTION_IDS.slice(0, -1));
  await owner.say("5");
  assert.equal(owner.asking, "nothing");
  await owner.say("can I change my prize?");
  assert.deepEqual(owner.reply.section, { id: "prize", title: "Prize", status: "in_progress" });
  await owner.click("Change Statement");
  await owner.say("Calm Springs");
  await owner.say("5");
  assert.equal((await owner.fields("prize")).statement, "Calm Springs");
  assert.deepEqual([owner.asking, owner.reply.progress.done], ["nothing", 12]);
});

test("a save that the database refuses is an error", async (newOwner, stack) => {
  const owner = await newOwner().startAt("pain_1");
  await stack.exec(
    "alter table section_revisions add constraint refuse_all check (false) not valid",
  );
  const refused = await owner.send("Late launches", { request_id: "refused" })
    .finally(() => stack.exec("alter table section_revisions drop constraint refuse_all"));
  assert.deepEqual([refused.status, refused.body.error.code], [500, "internal"]);
  assert.equal((await owner.section("pain_1")).draft, null);
  const last = (await owner.history()).at(-1);
  assert.deepEqual([last.content, last.custom_data.status], ["Late launches", "failed"]);

  await owner.say("Late launches", { request_id: "refused" });
  assert.equal((await owner.fields("pain_1")).symptom, "Late launches");
});

test("a second canvas leaves the first untouched", async (newOwner) => {
  const owner = await newOwner().startAtRating("interview");
  const [path, thread_id] = [`documents/${owner.docId}`, owner.threadId];
  const first = async () => [
    await owner.expectOk("GET", path),
    await owner.expectOk("POST", "history", { thread_id }),
  ];
  const before = await first();
  owner.threadId = owner.docId = owner.reply = undefined;
  await owner.say("Hello");
  await owner.say("Bram Ekdahl");
  assert.equal((await owner.fields("interview")).name, "Bram Ekdahl");
  assert.deepEqual(await first(), before);
  assert.equal((await owner.expectOk("GET", "documents")).length, 2);
});

test("a rating is read by code, however it is written", async (newOwner) => {
  for (
    const rating of ["4/5", "four", " 4. ", "4 out of 5", "I'd say 4", "8/10", "４", "⭐⭐⭐⭐"]
  ) {
    const owner = await newOwner().startAtRating("prize");
    await owner.say(rating);
    const { status, score } = await owner.section("prize");
    assert.deepEqual([status, score], ["done", 4], rating);
  }
});

wording("a plain yes approves, and a plain no asks what to change", async (newOwner) => {
  for (const verdict of ["yes", "looks good", "👍"]) {
    const owner = await newOwner().startAtRating("prize");
    await owner.say(verdict);
    assert.equal((await owner.section("prize")).status, "done", verdict);
  }
  for (const verdict of ["no", "not quite"]) {
    const owner = await newOwner().startAtRating("prize");
    await owner.say(verdict);
    assert.match(owner.reply.text, /What would you like to change\?$/);
    assert.equal(owner.reply.section.status, "in_progress");
  }
});

test("a rating off the scale gets a question that names it", async (newOwner) => {
  const owner = await newOwner().startAtRating("prize");
  for (const rating of ["7", "-1", "2 or 4"]) {
    await owner.say(rating);
    assert.match(owner.reply.text, /one whole number on a scale from 0 to 5/);
    assert.equal(owner.asking, "rating prize");
  }
  assert.equal((await owner.section("prize")).score, null);
});

wording("a name is kept without the sentence around it", async (newOwner) => {
  const owner = await newOwner().startAt("interview");
  await owner.say("My name is Odile Varga.");
  await owner.say("We're called Keel & Compass");
  const { name, company } = await owner.fields("interview");
  assert.deepEqual([name, company], ["Odile Varga", "Keel & Compass"]);
});

wording("a list gives the same items however it is typed", async (newOwner) => {
  const items = ["Survey hulls", "Sequence jobs", "Stock kits", "Steer weekly"];
  const lists = [
    items.map((item) => `- ${item}`).join("\n"),
    items.map((item) => `• ${item}`).join("\r\n"),
    items.map((item, at) => `${at + 1}. ${item}`).join("\n"),
    items.map((item, at) => `${at + 1}) ${item}`).join(" "),
    items.join("; "),
    items.join(", "),
    items.join("\r\n"),
  ];
  for (const list of lists) {
    const owner = await newOwner().startAt("signature_method", { name: "The Slipway Plan" });
    await owner.say(list);
    assert.deepEqual((await owner.fields("signature_method")).principles, items, list);
  }
});

wording("a request for help gets an example, and is not stored", async (newOwner) => {
  const owner = await newOwner().startAt("pain_1");
  for (const message of ["I don't know", "what do you mean?", "help", "example?"]) {
    await owner.say(message);
    assert.match(owner.reply.text, /Binned bread/, message);
    assert.equal(owner.asking, "pain_1.symptom");
  }
  assert.equal((await owner.section("pain_1")).draft, null);
});

wording("the user can go anywhere, and is brought back afterwards", async (newOwner) => {
  const done = ["interview", "icp", "pain_1", "pain_2"];
  const owner = await newOwner().startAt("pain_3", { symptom: "Guessed quotes" }, done);
  const visits = {
    "go back": "pain_3.symptom",
    "change pain 2": "choice pain_2",
    "edit the ICP": "choice icp",
  };
  for (const [message, asking] of Object.entries(visits)) {
    await owner.say(message);
    assert.equal(owner.asking, asking);
  }
  await owner.click("Keep it as it is");
  assert.deepEqual([owner.asking, owner.reply.progress.done], ["pain_3.struggle", 4]);
});

test("any character is kept exactly, in the draft and in every export", async (newOwner) => {
  const texts = {
    symptom: "Café مرحبا 你好",
    struggle: "“Late” isn’t 👩‍👩‍👧 fine 🚀",
    cost: "Revenue <5k & rising, <b>not bold</b> &amp;",
    consequence: "# 1 *risk* is **real** _here_ [a](b) `c` \\",
  };
  const owner = await newOwner().startAt("pain_1");
  for (const text of Object.values(texts)) {
    const [doubted] = (await owner.say(text)).options;
    if (doubted) await owner.say(doubted.payload);
  }
  assert.deepEqual(await owner.fields("pain_1"), texts);
  assert.deepEqual(JSON.parse(await owner.exported("json")).sections[2].fields, texts);
  const markdown = await marked(await owner.exported("markdown"));
  for (const page of [await owner.exported("html"), markdown]) {
    for (const text of Object.values(texts)) {
      assert.ok(page.includes(`>${escapeHtml(text)}</p>`), `${text}\n${page}`);
    }
  }
});
