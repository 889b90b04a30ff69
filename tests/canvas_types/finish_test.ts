/** Every canvas type, from its first message to each thing that is made of it. */
import assert from "node:assert/strict";
import { CANVAS_TYPES } from "../../shared/canvases/mod.ts";
import { missionPitch } from "../../shared/canvases/mission_pitch/mod.ts";
import { socialPitch } from "../../shared/canvases/social_pitch/mod.ts";
import { fieldsOfDocument } from "../features/support.ts";
import { exchange, lastPrompt, modelTests, set } from "../conversation/support.ts";
import {
  answersFor,
  fill,
  finishWithModel,
  finishWithWorksheet,
  ownerOf,
} from "../support/canvas_types.ts";

const test = modelTests();
const [mission, social] = [missionPitch, socialPitch].map(({ id }) =>
  CANVAS_TYPES.find((each) => each.id === id)!
);
const kinds = ({ findings }) =>
  findings.map((each) => `${each.kind} ${each.section_id}.${each.field_id}`);

// tests/conversation/whole_canvas_test.ts finishes the Value Canvas with each coach.
for (const definition of [mission, social]) {
  const { id: type, title } = definition;
  const answers = answersFor(definition);

  test(`the worksheet coach finishes a ${title}, which is checked, shared, exported and imported`, async (stack) => {
    const { owner, client, id } = await ownerOf(stack, type);
    await finishWithWorksheet(owner, answers);
    const document = await client.getDocument(id);
    assert.deepEqual([document.progress, fieldsOfDocument(document)], [
      { done: 6, total: 6 },
      answers,
    ]);
    assert.equal(stack.model.requests.length, 0);

    const { text, seconds, target } = document.script!;
    assert.ok(text.endsWith(definition.sections.at(-1)!.fields[0].examples[0]), text);
    assert.equal(
      seconds,
      Math.round(text.split(/\s+/).filter((word) => word !== "&").length / 2.5),
    );
    assert.ok(seconds >= target.min && seconds <= target.max, `${seconds} seconds`);
    assert.ok(owner.reply.text.includes(`### Say it aloud (about ${seconds} seconds)\n\n${text}`));
    assert.doesNotMatch(owner.reply.text, /\.”[.?]/);
    assert.deepEqual((await client.tools.check(id)).findings, []);

    const { link } = await client.tools.share(id);
    assert.deepEqual(await client.tools.openShared(link!.token), {
      agent_id: type,
      title,
      fields: answers,
    });
    for (const { kind } of definition.copy) {
      const piece = await client.tools.writeCopy(id, kind, { coach: "worksheet" });
      assert.doesNotMatch(piece.text!, /[{}|]/);
      assert.equal(piece.seconds !== null, kind === "short_version");
    }

    assert.ok((await owner.exported("html")).includes(text.split("\n").at(-1)!));
    for (const format of ["markdown", "json"]) {
      const copy = await ownerOf(stack, type);
      const read = await copy.client.tools.import(copy.id, { text: await owner.exported(format) });
      assert.match(
        read.summary,
        /^\d+ fields were filled in\.(?: Ready copy came back: [^.]+\.)?$/,
      );
      assert.deepEqual([fieldsOfDocument(read.document), read.document.script], [
        answers,
        document.script,
      ]);
    }
  });

  test(`the model coach finishes a ${title}, under its brief and with its length in view`, async (stack) => {
    const { owner, client, id } = await ownerOf(stack, type);
    await finishWithModel(stack, owner, answers);
    const document = await client.getDocument(id);
    assert.deepEqual([owner.asking, document.progress.done, fieldsOfDocument(document)], [
      "nothing",
      6,
      answers,
    ]);
    const { all, now } = lastPrompt(stack);
    assert.ok(
      all.includes(definition.brief.role) &&
        now.includes(`About ${document.script!.seconds} seconds`),
    );
    assert.doesNotMatch(all, /payoff|deep fear|ideal customer/i);
  });
}

test("a pitch's check points at its longest part, and calls only a whole one short", async (stack) => {
  const { owner, client, id } = await ownerOf(stack, social.id);
  const length = async () =>
    (await client.tools.check(id)).findings.filter(({ kind }) => kind === "length");
  const terse = {
    name: { owner: "Jo", role: "owner", company: "Proof" },
    same: { kind: "We advise on costs.", customers: "We serve small bakeries." },
    fame: { claim: "We won a prize." },
    pain: { problem: "Bread gets binned daily." },
    aim: { focus: "Workshops." },
  };
  await fill(owner, social, terse);
  assert.deepEqual(await length(), []);
  await fill(owner, social, { game: { change: "Every town keeps its baker." } });
  const [short] = await length();
  assert.deepEqual([short.section_id, short.message], [
    "pain",
    "Said aloud, the whole takes about 11 seconds, and 30 to 45 work best. There is room for about 48 more words. This part has the most room.",
  ]);
  await fill(owner, social, { fame: { claim: "We won and won. ".repeat(30) } });
  const [long] = await length();
  assert.deepEqual([long.section_id, /Cut about 30 words/.test(long.message)], ["fame", true]);
});

test("“in three years” is not a milestone's number, and a vision may not repeat the mission", async (stack) => {
  const { owner, client, id } = await ownerOf(stack, mission.id);
  const answers = answersFor(mission);
  await fill(owner, mission, {
    ...answers,
    three_year_vision: {
      milestone:
        "In three years we will be the best known advisers to bakers in the whole of the country, by a long way.",
    },
    big_vision: { future: answers.mission.change },
  });
  assert.deepEqual(kinds(await client.tools.check(id)), [
    "unmeasured_milestone three_year_vision.milestone",
    "repeated_point big_vision.future",
  ]);
});

test("a fragment gets advice, and the question's own “three years” is no figure to check", async (stack) => {
  const { owner } = await ownerOf(stack, mission.id);
  await owner.say("vc:go:three_year_vision", { coach: "worksheet" });
  assert.match(
    (await owner.say("400 bikes", { coach: "worksheet" })).text,
    /has 2 words, and 6 to 35 work best/,
  );
  const actions = [set("three_year_vision.milestone", "In three years, 400 bikes and nine vans.")];
  const { changes } = await exchange(stack, owner, "Say it better", { actions, reply: "So?" });
  assert.deepEqual(changes[0].to_check, ["nine vans"]);
});

test("a pitch's review judges its own pairs, and lapses when either half changes", async (stack) => {
  const { owner, client, id } = await ownerOf(stack, mission.id);
  await assert.rejects(client.tools.review(id), {
    code: "canvas_incomplete",
    message: /needs the theme/,
  });
  await fill(owner, mission, answersFor(mission));
  stack.model.next({
    json: {
      pairs: [{ field: "personal_origin.event", reason: "It does.", holds: true }, {
        field: "big_vision.future",
        reason: "It is about smell.",
        holds: false,
      }],
      reactions: [{ field: "mission.people", reaction: "Only bakers?" }],
    },
  });
  const { findings } = await client.tools.review(id);
  assert.deepEqual(findings.map(({ kind, message, favourable }) => [kind, message, favourable]), [
    ["carries_thread", "This seems to carry your theme. It does.", true],
    ["loses_thread", "This may not carry your theme. It is about smell.", undefined],
    ["reaction", "A listener might think: “Only bakers?”", undefined],
  ]);
  assert.deepEqual((await client.tools.check(id)).review, findings);
  await fill(owner, mission, { theme: { sentence: "I have always followed my nose." } });
  assert.deepEqual((await client.tools.check(id)).review, [findings[2]]);
});

test("a pitch in another language has no word of ours in it", async (stack) => {
  const { owner, client, id } = await ownerOf(stack, social.id);
  await fill(owner, social, {
    name: { owner: "李梅", role: "创始人", company: "梅记", hello: "我是梅记的李梅。" },
    same: { kind: "我们是会计师事务所" },
  });
  assert.equal(
    (await client.getDocument(id)).script!.text,
    "我是梅记的李梅。 我们是会计师事务所。",
  );
});

test("an export of another type is refused by name, and an edited script is not lost in silence", async (stack) => {
  const pitch = await ownerOf(stack, social.id);
  await fill(pitch.owner, social, answersFor(social));
  const other = await ownerOf(stack, "value-canvas");
  for (const format of ["markdown", "json"]) {
    await assert.rejects(
      other.client.tools.import(other.id, { text: await pitch.owner.exported(format) }),
      {
        code: "invalid_request",
        message: /an exported Social Pitch, not a Value Canvas/,
      },
    );
  }
  const text = (await pitch.owner.exported("markdown")).replace("business advisers", "wizards");
  assert.match(
    (await pitch.client.tools.import(pitch.id, { text })).summary,
    /“Say it aloud” in the file differs/,
  );
});

test("notes are read into a pitch by their labels, or by a model that is told of its fields alone", async (stack) => {
  const { client, id } = await ownerOf(stack, social.id);
  const text = "Name: Jo Marsh\nCompany: Proof & Margin\nAim: Ten new bakeries";
  const { fields } = await client.tools.import(id, { text, coach: "worksheet" });
  assert.deepEqual(fields.map(({ field_id, value }) => [field_id, value]), [
    ["owner", "Jo Marsh"],
    ["company", "Proof & Margin"],
    ["focus", "Ten new bakeries"],
  ]);
  stack.model.next({
    json: { fields: [{ passage: "Jo", field: "fame.claim", value: "Jo bakes." }] },
  });
  assert.equal((await client.tools.import(id, { text: "Jo bakes" })).fields[0].section_id, "fame");
  assert.match(lastPrompt(stack).all, /game\.change: /);
  assert.doesNotMatch(lastPrompt(stack).all, /icp|payoff/);
});
