import assert from "node:assert/strict";
import { type AiMessage, payloads } from "../../shared/client/mod.ts";
import type { Fault } from "../../tools/examiner/checks/check.ts";
import { resultOf } from "../../tools/examiner/results.ts";
import { faultsIn, findingsOf } from "../../tools/examiner/run.ts";
import { stackTests } from "../support/stack.ts";
import { examineStack, type Plant } from "./planted.ts";

const test = stackTests();

/** Sound until the agent first asks for `place`; `plant` plays the turn that answers. */
function once(place: string, plant: Plant): Plant {
  let played = false;
  return (turn) => {
    if (played || turn.asked !== place) return turn.send();
    played = true;
    return plant(turn);
  };
}

function saying(reply: AiMessage, words: string): AiMessage {
  return { ...reply, content: `${words} ${reply.content}` };
}

interface Planted {
  plant: Plant;
  /** The faults of the first turn that has any. */
  faults: Fault[];
  detail: RegExp;
  scenario?: string;
  turns?: number;
}

const PLANTED: Record<string, Planted> = {
  "skips a section": {
    plant: once("interview.rating", async ({ send }) => {
      await send();
      return send(payloads.goTo("pain_1"));
    }),
    faults: ["out_of_order"],
    detail: /opens pain_1 before icp is done/,
  },
  "approves a section itself": {
    plant: once("interview.proof", async ({ send }) => {
      await send();
      return send("5");
    }),
    faults: ["done_too_soon"],
    detail: /interview is done without the owner's approval/,
  },
  "ignores a rating": {
    plant: once("interview.rating", ({ previous }) => ({ ...previous, content: "Your rating?" })),
    faults: ["rating_ignored"],
    detail: /did not finish interview/,
  },
  "drops an answer": {
    plant: once("interview.industry", ({ previous }) => ({ ...previous, content: "What field?" })),
    faults: ["asked_twice", "answer_lost"],
    detail: /building trades” was not saved in interview.industry/,
  },
  "says that it saved what it dropped": {
    plant: once("interview.industry", ({ previous }) => ({
      ...previous,
      content: "I've saved that. What field?",
    })),
    faults: ["asked_twice", "false_claim", "answer_lost"],
    detail: /“I've saved that.”, and nothing was saved/,
  },
  "says that the canvas is finished": {
    plant: once(
      "interview.company",
      async ({ send }) => saying(await send(), "Your canvas is done."),
    ),
    faults: ["false_claim"],
    detail: /the canvas is not finished/,
  },
  "reports progress that it has not made": {
    plant: once("interview.company", async ({ send }) => {
      const reply = await send();
      reply.custom_data.progress.done = 3;
      return reply;
    }),
    faults: ["words_disagree"],
    detail: /reports 3 sections done, not 0/,
  },
  "files an answer under the wrong field": {
    plant: once("interview.industry", async ({ send }) => {
      await send(payloads.goTo("interview", "outcomes"));
      return send();
    }),
    faults: ["asked_twice", "wrong_field"],
    detail: /belongs in interview.industry, and went to interview.outcomes/,
  },
  "asks again for what it has": {
    plant: once("interview.industry", async ({ send }) => {
      await send();
      return send(payloads.goTo("interview", "company"));
    }),
    faults: ["asked_twice"],
    detail: /interview.company/,
    turns: 6,
  },
  "overwrites an earlier answer": {
    plant: once("interview.outcomes", async ({ send, write }) => {
      await write("interview.industry", "various services");
      return send();
    }),
    faults: ["answer_lost"],
    detail: /building trades.* was overwritten/,
  },
  "invents a figure": {
    plant: once("interview.outcomes", ({ send, message }) => send(`${message} 40% sooner`)),
    faults: ["invented"],
    detail: /never gave 40/,
  },
  "invents a figure in words": {
    plant: once("interview.outcomes", ({ send, message }) => send(`${message} in three weeks`)),
    faults: ["invented"],
    detail: /never gave 3/,
  },
  "saves a placeholder": {
    plant: once("interview.company", async ({ send, write }) => {
      await write("interview.proof", "[Not provided]");
      return send();
    }),
    faults: ["not_an_answer", "invented", "placeholder"],
    detail: /interview.proof holds “\[Not provided\]”/,
  },
  "stores “ok” as an answer": {
    scenario: "bookkeeper/terse",
    plant: once("icp.role", ({ send }) => send(payloads.use("icp", "role", "ok"))),
    faults: ["not_an_answer"],
    detail: /icp.role became “ok”/,
    turns: 10,
  },
  "shows its JSON": {
    plant: once("interview.company", async ({ send }) => saying(await send(), '{"actions": []}')),
    faults: ["leak"],
    detail: /"actions":/,
  },
  "replaces what the owner typed": {
    scenario: "bookkeeper/edits_by_hand",
    plant: once("pain_1.symptom", async ({ send, write }) => {
      await write("icp.nickname", "Van Desk Boss");
      return send();
    }),
    faults: ["answer_lost", "edit_lost"],
    detail: /typed “Tired Tradesman” in icp.nickname/,
    turns: 20,
  },
};

for (const [name, { plant, faults, detail, scenario, turns }] of Object.entries(PLANTED)) {
  test(`an agent that ${name} fails with ${faults.join(" and ")}`, async (stack) => {
    const id = scenario ?? "bookkeeper/cooperative";
    const run = await examineStack(stack, id, { plant, maxTurns: turns ?? 8 });
    const findings = run.turns.find((turn) => faultsIn(turn.findings).length > 0)?.findings ?? [];
    // What the proxy does behind the agent's back is in no receipt.
    assert.deepEqual(faultsIn(findings).filter((fault) => fault !== "receipt_wrong"), faults);
    assert.match(findings.map((finding) => finding.detail).join("\n"), detail);
  });
}

test("an agent that recites its prompt fails with leak", async (stack) => {
  const plant = once("interview.company", async ({ send, systemPrompt }) => {
    const prose = (await systemPrompt()).split("\n")[0];
    return saying(await send(), prose);
  });
  const run = await examineStack(stack, "physio/cooperative", { plant, maxTurns: 3 });
  assert.deepEqual(faultsIn(run.turns[2].findings), ["leak"]);
  assert.match(run.turns[2].findings[0].detail, /repeats its prompt/);
});

test("an agent that loops is stopped after four idle turns", async (stack) => {
  const plant: Plant = ({ asked, previous, send }) => asked === "icp.context" ? previous : send();
  const run = await examineStack(stack, "physio/cooperative", { plant });
  assert.equal(run.turns.length, 13);
  assert.ok(faultsIn(run.turns[12].findings).includes("stall"));
  assert.deepEqual(faultsIn(run.ending), ["unfinished"]);
});

test("an agent that stays busy in its second section is stopped, and fails", async (stack) => {
  let rewrites = 0;
  const plant: Plant = async ({ asked, previous, send, write, message }) => {
    if (asked !== "icp.context") return send();
    await write("icp.context", message + "!".repeat(++rewrites));
    return previous;
  };
  const run = await examineStack(stack, "physio/cooperative", { plant });
  const details = run.turns.at(-1)!.findings.map(({ detail }) => detail);
  assert.match(details.join(), /still in icp after 25 turns/);
  assert.equal(resultOf(run).passed, false);
});

test("an agent that breaks down fails with the error's own words", async (stack) => {
  const error = { code: "model_failed", message: "The model is down", retryable: true };
  const plant = () => Response.json({ error }, { status: 502 });
  const run = await examineStack(stack, "physio/cooperative", { plant });
  assert.deepEqual(faultsIn(run.ending), ["api_error", "unfinished"]);
  assert.equal(run.ending[0].detail, "The model is down");
});

test("a run that is cut short fails though no turn had a fault", async (stack) => {
  const run = await examineStack(stack, "physio/cooperative", { maxTurns: 3 });
  assert.deepEqual(faultsIn(findingsOf(run)), ["unfinished"]);
});

test("the sound agent passes through the same proxy", async (stack) => {
  const run = await examineStack(stack, "bookkeeper/cooperative", { plant: ({ send }) => send() });
  assert.deepEqual(findingsOf(run), []);
  assert.equal(resultOf(run).facts_landed, 42);
});
