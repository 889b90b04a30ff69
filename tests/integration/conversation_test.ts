import assert from "node:assert/strict";
import { ANSWERS } from "../support/answers.ts";
import { stackTests, type TestStack } from "../support/stack.ts";
import { clientFor, type Say, type Seen, TRANSPORTS } from "./transports.ts";

const test = stackTests({ model: true });

const TABLES = {
  documents: "doc_id",
  threads: "created_at",
  turns: "started_at",
  messages: "position",
  section_states: "section_id",
  section_revisions: "section_id, version",
  daily_usage: "day",
};
const UUID = /[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}/g;

/** Numbers the ids in order of appearance, so that what points to what is still compared. */
function comparable(value: unknown) {
  const ids: string[] = [];
  const number = (id: string) => `#${ids.includes(id) ? ids.indexOf(id) : ids.push(id) - 1}`;
  const text = JSON.stringify(value, (key, part) => {
    if (/_at$|^(position|day|alias)$/.test(key)) return undefined;
    return key.endsWith("request_id") && part ? number(part) : part;
  });
  return JSON.parse(text.replace(UUID, number));
}

async function rowsOf(stack: TestStack, userId: string) {
  const rows = {};
  for (const [table, order] of Object.entries(TABLES)) {
    const query = `select to_jsonb(t) as row from ${table} t where user_id = $1 order by ${order}`;
    rows[table] = (await stack.sql(query, [userId])).map(({ row }) => row);
  }
  return rows;
}

/** Plays one conversation through each transport, and compares the replies and the rows. */
function conversation(name: string, play: (talk) => Promise<void>, check: (rows) => void) {
  test(`${name}, through invoke, SSE and AG-UI alike`, async (stack) => {
    const outcomes = [];
    for (const [transport, connect] of Object.entries(TRANSPORTS)) {
      stack.model.reset();
      const user = await stack.guest();
      const send: Say = connect(stack, user);
      const seen: Seen[] = [];
      const say = async (message: string, key = `message-${seen.length}`) => {
        seen.push(await send(key, message));
        return seen.at(-1);
      };
      await play({ say, model: stack.model, client: clientFor(stack, user) });
      const rows = await rowsOf(stack, user.id);
      check(rows);
      const stored = rows.messages.filter(({ type }) => type === "ai").map((row) => row.content);
      const shown = seen.flatMap((reply) => reply.text ?? []);
      assert.deepEqual([...new Set(shown)], [...new Set(stored)], transport);
      outcomes.push(comparable({ seen, rows }));
    }
    for (const outcome of outcomes.slice(1)) assert.deepEqual(outcome, outcomes[0]);
  });
}

function fill(model, fields: object) {
  const actions = Object.entries(fields).map(([field, value]) => ({
    type: "set_field",
    field,
    value,
  }));
  model.next({ actions, reply: "Thank you, that is clear. Café 你好 🚀" });
  return Object.values(fields).join(". ");
}

function payloadOf(reply, label: RegExp) {
  return reply.data.ui_elements.find((button) => label.test(button.label)).payload;
}

conversation("two sections are filled, rated low, revised and approved", async ({ say, model }) => {
  const filled = await say(fill(model, ANSWERS.interview));
  assert.deepEqual(filled.data.asking, { kind: "rating", section_id: "interview" });
  await say(payloadOf(filled, /5/));
  await say(fill(model, ANSWERS.icp));
  const low = await say("2");
  assert.equal(low.data.progress.done, 1);
  await say(payloadOf(low, /nickname/i));
  await say(fill(model, { nickname: "Harried Harbourmaster" }));
  assert.equal((await say("4")).data.section.id, "pain_1");
}, ({ section_states: [icp, interview], messages }) => {
  assert.deepEqual([interview.status, interview.score], ["done", 5]);
  assert.deepEqual([icp.status, icp.score], ["done", 4]);
  assert.match(JSON.stringify(icp.content), /Harried Harbourmaster/);
  assert.equal(messages.length, 14);
});

conversation("a turn fails halfway, is retried, and is then replayed", async ({ say, model }) => {
  await say(fill(model, { name: "Odile Varga" }));
  model.next({ text: '{"actions":[],"asks":null,"reply":"That is a fine name. And', end: "reset" });
  assert.deepEqual(await say("Keel & Compass", "again"), { error: "model_failed" });
  const retried = await say(fill(model, { company: "Keel & Compass" }), "again");
  assert.deepEqual(await say("Keel & Compass", "again"), retried);
  assert.equal(model.requests.length, 3);
}, ({ messages, turns }) => {
  assert.deepEqual(messages.map(({ type }) => type), ["human", "ai", "human", "ai"]);
  assert.deepEqual(turns.map(({ status }) => status), ["done", "done"]);
});

conversation("the owner edits between turns", async ({ say, model, client }) => {
  const { doc_id } = (await say(fill(model, { name: "Odile Varga" }))).data;
  const { draft, version } = await client.getSection(doc_id, "interview");
  const content = JSON.parse(JSON.stringify(draft.content).replace("Odile Varga", "Odile Brandt"));
  await client.saveSection(doc_id, "interview", { content, base_version: version });
  await say(fill(model, { company: "Keel & Compass" }));
  assert.match(model.requests[1].prompt, /Odile Brandt/);
}, ({ section_revisions, section_states: [interview] }) => {
  assert.deepEqual(section_revisions.map(({ author }) => author), ["agent", "user", "agent"]);
  assert.match(JSON.stringify(interview.content), /Odile Brandt.*Keel & Compass/);
});
