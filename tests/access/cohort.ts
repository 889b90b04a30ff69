/** An owner with a marker in every private place, and the four who come closest to the canvas. */
import assert from "node:assert/strict";
import { heading, paragraph } from "../../shared/draft/tiptap.ts";
import { comment, join, newClient, newCoach, person } from "../coaching/support.ts";
import { Assistant, connect } from "../mcp/support.ts";
import { draftOf } from "../support/api.ts";
import { furnish, rowsOf } from "../support/furnish.ts";
import type { TestStack, TestUser } from "../support/stack.ts";
import { times } from "../support/turns.ts";
import { listen } from "./listen.ts";
import { TABLES } from "./surface.ts";

/** What the coach is given too, once the owner shows the fear. */
export const WITH_THE_FEAR = {
  fear: "Quollhaven",
  repeat: "Wombatine",
  jargonInRepeat: "turnkey",
  figureInRepeat: "73,914",
  title: "Numbatique",
  company: "Dingolet",
  commentOnFear: "Galahmere",
  replyOnFear: "Potoroosh",
};

const NEVER_SHOWN = {
  furniture: "Zebracorn",
  noteOnFear: "Bilbyford",
  revision: "Echidnaut",
  ownHeading: "Cassowick",
  ownNote: "Taipanel",
  message: "Kookabend",
  aiReply: "Lorikeep",
  memory: "Bandicove",
  suggestion: "Wallabrook",
  source: "Goannaby",
  review: "Platypond",
  copy: "Brolgate",
  voice: "Dugongle",
  evidence: "Emuwick",
  version: "Koalamy",
  formerComment: "Possumary",
  replyToFormer: "Currawold",
};

/** What the coach is given, and none of the other three. */
export const SHOWN = { answer: "Ibisworth", comment: "Budgerow", reply: "Magpiety" };

const MARK = { ...WITH_THE_FEAR, ...NEVER_SHOWN, ...SHOWN };
const FEAR = `Maybe I only ever got lucky with the ${MARK.fear} contract`;
const ON_FEAR = { section_id: "deep_fear", field_id: "fear" };

function withNote(content, title: string, text: string) {
  return { ...content, content: [...content.content, heading(title), paragraph(text)] };
}

async function writeDrafts(stack: TestStack, owner) {
  const fear = draftOf("deep_fear", { fear: `${FEAR}.` });
  await owner.save("deep_fear", { content: withNote(fear, "Later", `Ask ${MARK.noteOnFear}`) });
  await owner.save("icp", { content: draftOf("icp", { role: MARK.revision }) });
  // A write by another author leaves the one before it as a revision of its own.
  await using assistant = new Assistant(await connect(stack, owner.key));
  await assistant.call("get_next_step", { doc_id: owner.docId });
  const { change_id } = await assistant.write({ "interview.industry": "Boatyards" });
  const icp = draftOf("icp", { role: `The owner of a yard in ${MARK.answer}` });
  await owner.save("icp", { content: withNote(icp, MARK.ownHeading, MARK.ownNote) });
  const repeat = `${FEAR}, a ${MARK.jargonInRepeat} ${MARK.repeat} job of £${MARK.figureInRepeat}.`;
  await owner.save("pain_2", { content: draftOf("pain_2", { struggle: `Work stops. ${repeat}` }) });
  await stack.sql(
    `update section_states set to_check = $2::text::jsonb
     where user_id = $1 and section_id = 'pain_2'`,
    [owner.id, JSON.stringify([{ field_id: "struggle", figure: `£${MARK.figureInRepeat}` }])],
  );
  const company = `${MARK.company} ${FEAR}`;
  await owner.save("interview", { content: draftOf("interview", { company }) });
  await owner.expectOk("PATCH", `documents/${owner.docId}`, { title: `${MARK.title} ${FEAR}` });
  const { edition } = await assistant.on("get_next_step");
  return { edition, changeId: change_id };
}

async function useTools(stack: TestStack, owner) {
  const [document, tools] = [`documents/${owner.docId}`, `canvas-tools/${owner.docId}`];
  stack.model.next({ reply: `${MARK.aiReply} is a fine word.` });
  await owner.say(`I keep thinking of ${MARK.message}`);
  const pairs = [{ field: "payoff_1.objective", reason: `${MARK.review} fits.`, holds: true }];
  stack.model.next({ json: { pairs, reactions: [] } });
  const sources = [{ name: MARK.source, text: `Proof: ${MARK.suggestion}` }];
  for (
    const request of [
      ["POST", `${tools}/review`, {}],
      ["PUT", `${document}/memory`, { text: MARK.memory }],
      ["POST", `${tools}/import`, { sources, coach: "worksheet" }],
      ["PUT", `${tools}/copy/bio`, { text: MARK.copy, base_version: 0 }],
      ["PUT", `${tools}/voice`, { text: MARK.voice }],
      ["POST", `${tools}/evidence`, { who: MARK.evidence }],
      ["POST", `${document}/versions`, { name: MARK.version }],
    ]
  ) await owner.expectOk(...request);
}

/** Fails if `text` has one of `markers`, which are named by where they were planted. */
export function assertHasNone(markers: Record<string, string>, text: string, what: string) {
  const [place] = markersIn(markers, text);
  if (!place) return;
  const at = text.toLowerCase().indexOf(markers[place].toLowerCase());
  assert.fail(`${what} gave away the ${place}: ${text.slice(Math.max(0, at - 200), at + 200)}`);
}

export function markersIn(markers: Record<string, string>, text: string) {
  const folded = text.toLowerCase();
  return Object.keys(markers).filter((place) => folded.includes(markers[place].toLowerCase()));
}

/**
 * Both the coach and the former coach have been shown the fear. The coach and another group's are
 * still shown all of the owner's second canvas. Each of the four listens from the start.
 */
export async function gatherCohort(stack: TestStack) {
  const [user, ...users]: TestUser[] = await times(5, stack.signUp);
  const ears = await Promise.all(users.map(({ id, token }) => listen(stack, `user:${id}`, token)));
  const owner = Object.assign(person(stack, user), await furnish(stack, user, users[0]));
  const coach = Object.assign(person(stack, users[0]), owner.coach);
  const [former, other] = [await newCoach(stack, users[1]), await newCoach(stack, users[2])];
  const fellow = await newClient(stack, coach, { user: users[3], name: "Ines" });
  const second = Object.assign(person(stack, user), {
    docId: (await owner.client.createDocument()).doc_id,
  });
  await join(second, coach, { shows_private: true });
  const othersAccess = await join(second, other, { shows_private: true });

  const mcp = await writeDrafts(stack, owner);
  await useTools(stack, owner);

  const formersAccess = await join(owner, former, { shows_private: true });
  const showFear = (shows_private: boolean) =>
    owner.coaches.updateAccess(owner.accessId, { shows_private });
  async function discuss(by, accessId: string, given: object, answer: string) {
    const id = await comment(by, accessId, given);
    await owner.coaches.reply(owner.docId, id, { text: answer });
    return id;
  }
  await showFear(true);
  await discuss(coach, owner.accessId, { text: MARK.comment }, MARK.reply);
  const comments = {
    onFear: await discuss(
      coach,
      owner.accessId,
      { ...ON_FEAR, text: MARK.commentOnFear },
      MARK.replyOnFear,
    ),
    formers: await discuss(former, formersAccess, { text: MARK.formerComment }, MARK.replyToFormer),
  };
  await comment(former, formersAccess, { ...ON_FEAR, value: "A gentler way to say it" });
  const whileShown = {
    coach: await coach.groups.openClient(owner.accessId),
    former: await former.groups.openClient(formersAccess),
  };
  await showFear(false);
  await owner.coaches.endAccess(formersAccess);

  const ids = { email: user.email.split("@")[0], userId: user.id, docId: owner.docId };
  const markers = { ...MARK, ...ids };
  const stored = Object.values(await rowsOf(stack, [...TABLES, "auth.users"])).flat().join();
  assert.deepEqual(markersIn(markers, stored), Object.keys(markers));
  const except = (...places: string[]) =>
    Object.fromEntries(Object.entries(markers).filter(([place]) => !places.includes(place)));

  // `ownIds` are those that each holds, or held, by right. `wrote` is in their own download.
  const four = [
    {
      who: "the coach",
      self: coach,
      secrets: except(...Object.keys(SHOWN)),
      wrote: "commentOnFear",
      ownIds: { doc_id: owner.accessId },
    },
    {
      who: "a former coach",
      self: former,
      wrote: "formerComment",
      ownIds: { access_id: formersAccess, comment_id: comments.formers },
    },
    { who: "another group's coach", self: other, ownIds: { access_id: othersAccess } },
    { who: "a fellow client", self: fellow, ownIds: { access_id: fellow.accessId } },
  ].map((each, at) => ({ secrets: markers, ...each, user: users[at], ear: ears[at] }));
  return { user, owner, four, markers, comments, whileShown, ...mcp };
}

export type Cohort = Awaited<ReturnType<typeof gatherCohort>>;
