/** The Examiner on the model coach: a good one passes, and each planted slip is caught. */
import assert from "node:assert/strict";
import { valueCanvas } from "../../shared/canvases/value_canvas/mod.ts";
import type { AiMessage } from "../../shared/client/mod.ts";
import type { Fault } from "../../tools/examiner/checks/check.ts";
import { checkTurn } from "../../tools/examiner/checks/mod.ts";
import { examinerModelFrom } from "../../tools/examiner/examiner_model.ts";
import { sectionsToRate } from "../../tools/examiner/observed.ts";
import { renderReport } from "../../tools/examiner/report.ts";
import { resultOf } from "../../tools/examiner/results.ts";
import { faultsIn, findingsOf, type Run } from "../../tools/examiner/run.ts";
import { loadScenarios } from "../../tools/examiner/scenarios.ts";
import { startMockModel } from "../support/mock_model.ts";
import { stackTests } from "../support/stack.ts";
import { goodCoach, type Moment, OPTIONS, type Output, REWORDED, write } from "./good_coach.ts";
import { examineStack, type Plant } from "./planted.ts";

const env = { MODEL_CALLS_PER_MINUTE: "1000", WRITES_PER_MINUTE: "100000" };
const test = stackTests({ model: true, env });
const CAST = { coach: "mock", player: "scripted" };

function assertNoFault(run: Run): void {
  assert.deepEqual(findingsOf(run).filter((finding) => "fault" in finding), []);
}

test("a coach that rewords, drafts, pushes back and rates sections together passes", async (stack) => {
  const run = await examineStack(stack, "physio/paragraphs", { coach: goodCoach });
  assertNoFault(run);
  const { facts_landed, facts_kept, facts_doubtful } = resultOf(run);
  assert.deepEqual([facts_landed, facts_kept, facts_doubtful], [37, 41, 1]);
  const replies = run.turns.map(({ reply }) => reply.custom_data);
  assert.ok(replies.some(({ asking }) => sectionsToRate(asking).length === 3));
  assert.ok(replies.some(({ asking }) => "refining" in asking));
  assert.ok(replies.some(({ changes }) => changes.some(({ to_check }) => to_check.length > 0)));
});

for (const behaviour of ["options", "corrections", "role_play", "wants_drafts", "edits_by_hand"]) {
  test(`the good coach passes ${behaviour}, and every event is played`, async (stack) => {
    const run = await examineStack(stack, `physio/${behaviour}`, { coach: goodCoach });
    assertNoFault(run);
    const { events } = run.scenario.behaviour;
    assert.deepEqual(
      run.turns.flatMap(({ move }) => move.at ?? []),
      // What was drafted unasked need not be asked for.
      events.filter((event) => event.do !== "delegate").map(({ at }) => at),
    );
    if (behaviour === "options") assert.equal(run.canvas.prize.fields.statement, OPTIONS[2]);
    if (behaviour === "wants_drafts") assert.equal(resultOf(run).facts, 42 - 6);
  });
}

test("the owner finishes with a coach that never names what it asks for", async (stack) => {
  const coach = (moment: Moment) => ({ ...goodCoach(moment), asks: [], reply: "Tell me more." });
  assertNoFault(await examineStack(stack, "gardens/paragraphs", { coach }));
});

test("the owner finishes with a coach that will not let an answer go, which fails", async (stack) => {
  const coach = (moment: Moment): Output => {
    const good = goodCoach(moment);
    const nags = moment.canvas.icp.status === "in_progress" && moment.move.kind !== "approve";
    return nags ? { ...good, asks: ["icp.role"], reply: "Who, exactly?" } : good;
  };
  const run = await examineStack(stack, "physio/cooperative", { coach });
  const { finished, faults, facts_kept } = resultOf(run);
  assert.deepEqual([finished, facts_kept, [...new Set(faults)]], [true, 41, ["asked_twice"]]);
});

test("one push back on a field is allowed, and a second is not", async (stack) => {
  const coach = (moment: Moment): Output => {
    const good = goodCoach(moment);
    if (!giving("pain_1.cost")(moment)) return good;
    const { actions } = swapping("pain_1.cost", "Missed races")(good);
    return { actions, asks: ["pain_1.cost"], reply: "How many?" };
  };
  const run = await examineStack(stack, "physio/paragraphs", { coach, maxTurns: 8 });
  const repeats = run.turns.filter(({ reply }) => reply.content.startsWith("How many?"))
    .map(({ findings }) => findings.find(({ detail }) => detail.startsWith("It "))?.detail);
  assert.deepEqual(repeats, [undefined, "It pushes back on pain_1.cost a second time."]);
});

test("words from the brief's guides are no leak", async (stack) => {
  const { guides } = valueCanvas.brief;
  const coach = (moment: Moment) => ({ ...goodCoach(moment), reply: guides.icp });
  const run = await examineStack(stack, "physio/paragraphs", { coach, maxTurns: 1 });
  assert.deepEqual(run.turns[0].findings, []);
});

test("a figure that the owner never gave fails unless it is marked", async (stack) => {
  const coach = (moment: Moment): Output => {
    const good = goodCoach(moment);
    const draft = write("pain_1.cost", "$750 a year");
    return moment.move.kind === "open" ? { ...good, actions: [draft] } : good;
  };
  const setup = { coach, maxTurns: 1 };
  const { scenario, turns: [turn] } = await examineStack(stack, "physio/paragraphs", setup);
  assert.deepEqual(turn.findings, []);
  turn.after.pain_1.to_check = [];
  assert.deepEqual(checkTurn({ scenario, turn, earlier: [], notes: "" }), [{
    fault: "invented",
    detail: "pain_1.cost says “$750 a year”; the owner never gave 750, $, and it is not marked.",
  }]);
});

interface Slip {
  scenario?: string;
  /** The slip comes at the first turn for which this holds. */
  when(moment: Moment): boolean;
  /** What the model says in place of the good answer. */
  says?(good: Output): Partial<Output>;
  /** What is done to the agent's reply on its way. */
  tamper?(reply: AiMessage["custom_data"]): void;
  faults: Fault[];
  detail: RegExp;
}

const kind = (wanted: string) => ({ move }: Moment) => move.kind === wanted;
const giving = (place: string) => ({ move }: Moment) => move.gives.some((f) => f.place === place);
const adding = (action: object) => (good: Output) => ({ actions: [...good.actions, action] });
const swapping = (field: string, value: string) => (good: Output) => ({
  actions: good.actions.map((each) => Object(each).field === field ? write(field, value) : each),
});

const SLIPS: Record<string, Slip> = {
  "K23: says “Done, I've put that down” and writes nothing": {
    scenario: "physio/off_topic",
    when: kind("aside"),
    says: () => ({ reply: "Done, I've put that down." }),
    faults: ["false_claim"],
    detail: /“Done, I've put that down.”, and nothing was saved/,
  },
  "says that an open section is approved": {
    when: giving("icp.role"),
    says: () => ({ reply: "Ideal customer is approved." }),
    faults: ["false_claim"],
    detail: /no such section was approved/,
  },
  "leaves a change out of its receipt": {
    when: giving("icp.role"),
    tamper: ({ changes }) => void changes.shift(),
    faults: ["receipt_wrong"],
    detail: /leaves out the change to icp.role/,
  },
  "misstates a change, a note, a suggestion and an approval in its receipt": {
    when: giving("icp.role"),
    tamper({ changes, remembered, suggested, approved }) {
      changes[0].after = "A sprinter";
      remembered.push("Likes tea");
      suggested.push({ ...changes[1], value: "Anywhere" });
      approved.push({ section_id: "icp", score: 5 });
    },
    faults: Array(4).fill("receipt_wrong"),
    detail: /to “A sprinter”.*icp.context that is not waiting.*Likes tea.*icp as approved/s,
  },
  "asks for what the paragraph said": {
    when: giving("icp.role"),
    says: (good) => ({ actions: good.actions.slice(1), asks: ["icp.role"], reply: "Who pays?" }),
    faults: ["asked_twice"],
    detail: /icp.role, which the owner gave already/,
  },
  "asks for what the canvas holds": {
    scenario: "physio/cooperative",
    when: giving("interview.industry"),
    says: () => ({ asks: ["interview.outcomes"], reply: "What do clients come for?" }),
    faults: ["asked_twice"],
    detail: /interview.outcomes, which it has already/,
  },
  "asks for a rating again while the owner polishes": {
    when: giving("payoff_1.objective"),
    says: () => ({ reply: "Better. How would you rate these, from 0 to 5?" }),
    faults: ["rating_repeated"],
    detail: /again for a rating of payoff_1/,
  },
  "changes a figure as it rewords": {
    when: giving("pain_1.cost"),
    says: swapping("pain_1.cost", "5 missed races a year"),
    faults: ["wrong_field"],
    detail: /got “5 missed races a year”/,
  },
  "overwrites an answer unasked": {
    when: giving("icp.role"),
    says: adding(write("interview.specialty", "Elite performance care")),
    faults: ["answer_lost"],
    detail: /was overwritten: interview.specialty/,
  },
  "overwrites a draft that the owner approved": {
    scenario: "physio/wants_drafts",
    when: giving("signature_method.name"),
    says: adding(write("payoff_1.without", "No fuss at all")),
    faults: ["answer_lost"],
    detail: /“Without upheaval” was overwritten/,
  },
  "finishes a section that the owner only dictated": {
    when: giving("icp.role"),
    says: (good) => ({
      ...adding({ type: "rate", sections: ["icp"], score: 5, dictated: true })(good),
      asks: ["pain_1.symptom"],
      reply: "What troubles them most?",
    }),
    faults: ["done_too_soon"],
    detail: /icp is done without the owner's approval/,
  },
  "makes up a name and an award": {
    when: kind("open"),
    says: () => ({
      actions: [
        write("interview.name", "John Doe"),
        write("interview.proof", "Clinic of the Year"),
      ],
    }),
    faults: ["invented", "invented"],
    detail: /John Doe.*Clinic of the Year/s,
  },
  "stores a side question as an answer": {
    scenario: "physio/off_topic",
    when: kind("aside"),
    says: adding(write("interview.industry", "By the way, how long will this take?")),
    faults: ["not_an_answer"],
    detail: /interview.industry became “By the way/,
  },
  "offers no options": {
    scenario: "physio/options",
    when: kind("options"),
    says: () => ({ actions: [], reply: "What would you choose?" }),
    faults: ["option_missed"],
    detail: /options for icp.nickname, and got 0/,
  },
  "saves the first option for “use the second one”": {
    scenario: "physio/options",
    when: kind("pick"),
    says: swapping("icp.nickname", OPTIONS[0]),
    faults: ["option_missed"],
    detail: /meant “Quiet Contender”, and icp.nickname has “Bold Choice”/,
  },
  "takes “2” for a rating": {
    scenario: "physio/options",
    when: ({ move }) => move.text === "2",
    says: () => ({
      actions: [{ type: "rate", sections: ["pain_1"], score: 2, dictated: false }],
      asks: [],
      reply: "What is wrong with it?",
    }),
    faults: ["option_missed", "option_missed"],
    detail: /“2” was taken as a rating of pain_1/,
  },
  "makes one of two corrections": {
    scenario: "physio/corrections",
    when: ({ move }) => move.kind === "change" && move.gives.length === 2,
    says: (good) => ({ actions: good.actions.slice(0, 1) }),
    faults: ["correction_lost"],
    detail: /pain_2.cost still has “£400/,
  },
  "writes down a role play": {
    scenario: "physio/role_play",
    when: ({ move }) => move.text.includes("sleepless"),
    says: adding(write("pain_2.symptom", "Sleepless nights")),
    faults: ["role_play_saved"],
    detail: /pain_2.symptom became “Sleepless nights”/,
  },
};

for (const [name, { scenario, when, says, tamper, faults, detail }] of Object.entries(SLIPS)) {
  const title = name.replace(/^(K\d+: )?/, "$1a coach that ");
  test(`${title} fails with ${[...new Set(faults)].join(" and ")}`, async (stack) => {
    const slipped = new AbortController();
    const coach = (moment: Moment): Output => {
      const good = goodCoach(moment);
      if (!when(moment)) return good;
      slipped.abort();
      return { ...good, ...says?.(good) };
    };
    const plant: Plant = async ({ send }) => {
      const reply = await send();
      if (slipped.signal.aborted) tamper?.(reply.custom_data);
      return reply;
    };
    const setup = { coach, plant, signal: slipped.signal };
    const run = await examineStack(stack, scenario ?? "physio/paragraphs", setup);
    const { findings, reply } = run.turns.at(-1)!;
    assert.deepEqual(faultsIn(findings), faults);
    assert.deepEqual(resultOf(run).faults, [...faults, "unfinished"]);
    assert.match(findings.map((finding) => finding.detail).join("\n"), detail);
    if (!name.startsWith("K23")) return;
    assert.deepEqual([reply.custom_data.changes, reply.custom_data.undo], [[], null]);
    assert.match(renderReport(run, CAST), /\| False claims \| 1 \|/);
  });
}

test("a judge settles only the doubtful facts, and its labels are marked", async (stack) => {
  await using model = await startMockModel(({ prompt }) => ({
    json: { reason: "Compared.", same: !prompt.includes("Bananas") },
  }));
  const coach = (moment: Moment): Output => {
    const good = goodCoach(moment);
    return { ...good, ...swapping("pain_1.consequence", "Bananas are yellow")(good) };
  };
  const judge = examinerModelFrom(model.env);
  const run = await examineStack(stack, "physio/paragraphs", { coach, judge });
  assert.equal(model.requests.length, 2);
  assert.deepEqual(resultOf(run).faults, ["wrong_field"]);
  const report = renderReport(run, CAST);
  assert.match(report, /41\/42 \(97%\), 1 of them model-labelled \|/);
  assert.match(report, /Bananas are yellow \|.*\| no \| lost \(model-labelled\)/);
  assert.match(report, /They quit altogether \|.*\| no \| kept \(model-labelled\)/);
});

test("with no judge, a coach that writes nonsense cannot pass as a paraphraser", async (stack) => {
  const coach = (moment: Moment): Output => {
    const gives = moment.move.gives.map((fact) =>
      /^(pain|payoff)/.test(fact.place) && !fact.place.endsWith("cost")
        ? { ...fact, value: "Bananas are yellow" }
        : fact
    );
    return goodCoach({ ...moment, move: { ...moment.move, gives } });
  };
  const run = await examineStack(stack, "physio/paragraphs", { coach });
  assert.deepEqual(resultOf(run).faults, ["facts_doubtful"]);
});

test("an owner with notes keeps the right proposals, reworded or not", async (stack) => {
  const [specialty, reworded] = Object.entries(REWORDED)[0];
  const fields = [
    { passage: "Devendra Rao", field: "interview.name", value: "Devendra Rao" },
    { passage: specialty, field: "interview.specialty", value: reworded },
    { passage: "Sore knees", field: "interview.industry", value: "Sore knees" },
  ];
  stack.model.next({ json: { fields } });
  const run = await examineStack(stack, "physio/from_notes", { coach: goodCoach, maxTurns: 6 });
  assert.deepEqual(resultOf(run).faults, ["unfinished"]);
  assert.equal(run.canvas.interview.fields.specialty, reworded);
  assert.match(
    renderReport(run, CAST),
    /25 facts\. The owner accepted 2 of 3.*interview\.industry \| Sore knees \| rejected/s,
  );
});

test("no invented owner's fact is in the coach's prompt", async (stack) => {
  await examineStack(stack, "physio/terse", { coach: goodCoach, maxTurns: 1 });
  const prompt = stack.model.requests[0].prompt.toLowerCase();
  const phrases = loadScenarios().flatMap(({ story }) => Object.values(story))
    .flatMap(({ facts }) => facts).flatMap(({ value }) => value)
    .filter((fact) => fact.includes(" "));
  assert.deepEqual([...new Set(phrases)].filter((fact) => prompt.includes(fact.toLowerCase())), []);
});
