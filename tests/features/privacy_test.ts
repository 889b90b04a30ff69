/** The one privacy rule, and each thing that is made for the public under it. */
import assert from "node:assert/strict";
import { socialPitch } from "../../shared/canvases/social_pitch/mod.ts";
import { valueCanvas } from "../../shared/canvases/value_canvas/mod.ts";
import { originOf } from "../../shared/draft/origin.ts";
import {
  privateQuoteTest,
  publicPart,
  spokenScript,
  withoutPrivate,
} from "../../shared/draft/privacy.ts";
import { heading, paragraph } from "../../shared/draft/tiptap.ts";
import { checkCanvas } from "../../shared/features/check/rules.ts";
import { materialsOf, templateText } from "../../shared/features/copy/material.ts";
import { pieceView } from "../../shared/features/copy/piece_view.ts";
import { snapshotOf } from "../../shared/features/export/snapshot.ts";
import { sharedView, shareWarnings } from "../../shared/features/share/shared_view.ts";
import { answersFor } from "../support/canvas_types.ts";
import { answersWith, sectionsWith } from "./support.ts";

const FEAR = "Maybe I can bake, but I can't run a business.";
const [BEFORE, AFTER] = ["They bin bread.", "They open at five."];

const canvasWith = (fear: string, changes = {}) =>
  sectionsWith(answersWith({ ...changes, deep_fear: { fear } }));
const cutsOf = (sections) => publicPart(valueCanvas, sections).cuts.map(({ key }) => key);
const struggleShown = (fear: string, struggle: string) =>
  withoutPrivate(valueCanvas, canvasWith(fear, { pain_1: { struggle } })).pain_1.struggle;

const DOG =
  "I've let this dog down and I'm not good enough to keep him. Maybe he would be happier with someone else.";

const REPEATS = {
  [DOG]: [
    "She lies awake thinking I'm not good enough to keep him.",
    "She tells me I've let this dog down every time we meet.",
    "She feels she is not good enough to keep him at home.",
    "She wonders if he would be happier with someone calmer.",
    "She thinks I've let this\ndog down again.",
  ],
  "The shop is failing because I'm a terrible boss, so the good staff all leave me.": [
    "He mutters I'm a terrible boss on the drive home.",
    "He says the good staff all leave me in the end.",
  ],
  "Ich habe alles versucht, ich bin eine schlechte Mutter, und alle wissen es längst.": [
    "Sie denkt ich bin eine schlechte Mutter und schweigt.",
  ],
  [FEAR]: [
    FEAR,
    `At night they think “${FEAR}” and lie awake.`,
    "They say maybe I can bake but I can't run a business, and mean it.",
    "MAYBE I CAN BAKE — BUT I CAN’T RUN A BUSINESS!!!",
    "Maybe i can bake but i cant run a business.",
    "Maybe I can bake but I can t run-a-business.",
    "Ｍａｙｂｅ Ｉ ｃａｎ ba\u200bke, but I can't run a busi\u00adness.",
    "Maybe I can bake.\nBut I can't.\nRun a business.",
    "They feel I can bake, but I can't run a business.",
    "Each one says 'I can't run a business' sooner or later.",
  ],
  "I am a fraud. Everyone will find out soon. Too late.": [
    "Deep down it is I am a fraud that they hear.",
    "They are sure everyone will find out soon.",
    "Too late!",
  ],
  "I am scared I'm a bad mother. I do not want to end up like my dad.": [
    "I'm scared I'm a bad mother.",
    "I don't want to end up like my dad.",
    "She thinks: I am scared I am a bad mother.",
  ],
  "I'm worthless": ["They mutter I'm worthless all day."],
  "Failure": ["Failure.", "One word haunts them: failure."],
  "Quizá no sirvo para esto.": ["Piensan que quiza no sirvo para esto y callan."],
  "Ich bin bloß ein Hochstapler.": ["ICH BIN BLOSS EIN HOCHSTAPLER, denken sie."],
  "Может, я не умею вести дела.": ["Они думают «может я не умею вести дела» каждый день."],
  "私は経営者に向いていない。誰にも言えない。": [
    "毎晩「私は経営者に向いていない。」と思う。",
    "実は誰にも言えないのです。",
  ],
  "我是骗子。": ["他们总觉得我是骗子，所以睡不着。"],
  "ฉันไม่เก่งพอที่จะทำธุรกิจ ทุกคนจะรู้ความจริง": ["เขาคิดว่าฉันไม่เก่งพอที่จะทำธุรกิจทุกคืน."],
  "나는 사업에 소질이 없다.": ["그들은 나는 사업에 소질이 없다고 생각한다."],
  "رُبَّما أنا لست أهلاً لهذا العمل": ["يقولون ربما أنا لست أهلا لهذا العمل كل ليلة."],
};

Deno.test("S11: a sentence that repeats the fear goes, however it is written, and no other", () => {
  for (const [fear, repeats] of Object.entries(REPEATS)) {
    const quotesPrivate = privateQuoteTest(valueCanvas, canvasWith(fear));
    for (const repeat of repeats) {
      const shown = struggleShown(fear, `${BEFORE} ${repeat}\n${AFTER}`);
      assert.equal(shown, `${BEFORE}\n${AFTER}`, repeat);
      assert.ok(quotesPrivate(repeat), repeat);
    }
  }
});

const INNOCENT = {
  [DOG]: [
    "She won't let this dog off the lead.",
    "The fence is not good enough to stop him.",
    "She leaves him with someone else on Fridays.",
  ],
  "In the middle of the night, I don't know what to do, and I feel like a fraud.": [
    "The baby wakes in the middle of the night.",
    "They ring and say I don't know what to do about the rash.",
  ],
  [FEAR]: ["They can bake, but they can't plan.", "It takes years to run a business.", "Business"],
  "I don't know. Who knows? Maybe I am a fraud.": [
    "They say I don't know where the money goes.",
    "Who knows what a loaf costs?",
    "Maybe I am late, they think.",
  ],
  "At the end of the day I am a fraud.": ["At the end of the day, they bin bread."],
  "Maybe I will never have a bakery that pays.": ["A bakery that pays"],
  "Binned bread, thin margins, no days off: I have failed.": [
    "Binned bread. Thin margins. No days off.",
  ],
  "I am a con.": ["I am a consultant."],
  "Failure": ["An oven failure could close them."],
  "为什么？也许我不适合做生意。": ["他们不知道为什么做生意这么难。"],
  "自分は経営者に向いていないのではないかと思う。": ["値段が高いのではないかと思う。"],
  "…": ["They wait…"],
};

Deno.test("S11: an answer that only shares a few words with the fear is shown whole", () => {
  for (const [fear, answers] of Object.entries(INNOCENT)) {
    for (const answer of answers) assert.equal(struggleShown(fear, answer), answer);
  }
  const first = "I have never been any good at running things.";
  assert.equal(struggleShown(`${first} They will laugh.`, `${first} ${AFTER}`), AFTER);
});

Deno.test("S11: the fear is found when split over list items, fields or the title", () => {
  const mistakes = ["They guess", "They think maybe I can bake", "but I can't", "run a business"];
  const listed = withoutPrivate(valueCanvas, canvasWith(FEAR, { mistakes: { mistakes } }));
  assert.deepEqual(listed.mistakes.mistakes, ["They guess"]);

  const [start, end] = ["Maybe I can bake, but", "I can't run a business"];
  const beside = { pain_1: { struggle: `They think ${start}`, cost: `${end} at all` } };
  assert.deepEqual(cutsOf(canvasWith(FEAR, beside)), ["pain_1.struggle", "pain_1.cost"]);
  const apart = { pain_2: { cost: end }, payoff_2: { desire: `${AFTER} ${start}` } };
  assert.deepEqual(cutsOf(canvasWith(FEAR, apart)), ["pain_2.cost", "payoff_2.desire"]);

  const prize = canvasWith(FEAR, { prize: { statement: "Run A Business" } });
  const { title, fields } = sharedView(valueCanvas, "Maybe I can bake, but I can't", prize);
  assert.deepEqual([title, fields.prize.statement], ["Value Canvas", ""]);
});

Deno.test("S11: leaving one repeat out never brings another together", () => {
  const fear = "Nobody would miss my little shop.";
  const nested = (depth: number) =>
    `${"So nobody would miss. ".repeat(depth)}${fear} ${"My little shop too. ".repeat(depth)}`;
  assert.equal(struggleShown(fear, `${BEFORE} ${nested(2)}`), BEFORE);
  assert.doesNotMatch(struggleShown(fear, nested(50)), /nobody/);
});

const DRAFTS_OF_THE_FEAR = {
  "its own heading": [heading("Fear"), paragraph(FEAR)],
  "a renamed heading": [heading("Their worry"), paragraph(FEAR)],
  "no heading": [paragraph(FEAR)],
  "a second heading": [heading("Fear"), heading("Fear"), paragraph(FEAR)],
  "a heading made of it": [heading("Fear"), heading(FEAR)],
};

for (const [name, content] of Object.entries(DRAFTS_OF_THE_FEAR)) {
  Deno.test(`S11: with ${name}, the fear is in no link, copy or other canvas`, () => {
    const repeat = `Their worry is real. They think “${FEAR}” all day.`;
    const sections = canvasWith("", { pain_1: { struggle: repeat }, interview: { proof: repeat } });
    sections.deep_fear.content = { type: "doc", content };

    const shared = sharedView(valueCanvas, `On “${FEAR}”`, sections);
    assert.equal(shared.fields.pain_1.struggle, "Their worry is real.");
    const materials = materialsOf(valueCanvas, sections, `Keep it warm.\n${FEAR}`, {});
    assert.equal(materials[0].memory, "Keep it warm.");
    const told = materials.flatMap((material) => pieceView(material).warnings).join();
    assert.match(told, /repeats the deep fear is left out of [^.]*“Pain 1: Struggle”/);
    const made = [shared, materials.map(templateText), originOf(valueCanvas, sections).canvas];
    assert.doesNotMatch(JSON.stringify(made), /run a business/i);

    assert.deepEqual(shareWarnings(valueCanvas, FEAR, sections), [
      "Text that repeats the deep fear is left out of the title and “Pain 1: Struggle”. Your draft keeps it.",
    ]);
    const found = checkCanvas(valueCanvas, sections).filter((f) => f.kind === "repeats_private");
    assert.deepEqual(found.map(({ field_id }) => field_id), ["proof", "struggle"]);
  });
}

Deno.test("S11: a script, in an export too, leaves out what repeats a private note", () => {
  const sections = socialPitch.sections.map((each) => ({ ...each, private: each.id === "aim" }));
  const definition = { ...socialPitch, sections };
  const answers = { ...answersFor(socialPitch), pain: { problem: `${BEFORE} ${FEAR}` } };
  const drafts = sectionsWith(answers, { aim: [["Between us", FEAR]] }, definition);
  for (
    const script of [spokenScript(definition, drafts), snapshotOf(definition, "", drafts).script]
  ) {
    assert.match(script.text, /bin bread/);
    assert.doesNotMatch(script.text, /run a business/);
  }
});

// A search that grew as the square would not end on these.
Deno.test("S11: the largest drafts that repeat one word are searched to their end", () => {
  const many = "a ".repeat(90_000).trim();
  const marks = `a${"\u0301\u0316".repeat(45_000)}`;
  assert.deepEqual(cutsOf(canvasWith(`${many} b`, { prize: { statement: many } })), [
    "prize.statement",
  ]);
  assert.equal(struggleShown(`${marks} b c`, `${marks} d. ${BEFORE}`), `${marks} d. ${BEFORE}`);
  const clauses = Array.from({ length: 5000 }, (_, at) => `I lost big client ${at}`);
  assert.equal(struggleShown(clauses.join(" and "), `${BEFORE} So ${clauses[77]} too`), BEFORE);
  const sentences = Array.from({ length: 3000 }, (_, at) => `I fear thing ${at}.`);
  assert.equal(struggleShown(sentences.join(" "), `${BEFORE} So ${sentences.at(-1)}`), BEFORE);
});
