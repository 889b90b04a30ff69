import assert from "node:assert/strict";
import { join } from "node:path";
import { subscribeToSections } from "../../shared/client/mod.ts";
import { outputOf, runDeno } from "../../tools/local/run_deno.ts";
import { draftOf } from "../support/api.ts";
import { launch, temporaryFolder } from "../support/process.ts";
import { stackTests, waitFor } from "../support/stack.ts";
import { CASES } from "./client_cases.ts";
import { clientFor } from "./transports.ts";

const test = stackTests({ model: true });

for (const [name, fn] of Object.entries(CASES)) {
  Deno.test({ name, fn, sanitizeOps: false, sanitizeResources: false });
}

Deno.test("the same cases pass on Node", async () => {
  await using folder = await temporaryFolder();
  const bundle = join(folder.path, "cases.mjs");
  outputOf(await runDeno(["bundle", "--output", bundle, "tests/integration/client_cases.ts"]));
  const script = `
    const { CASES } = await import("./cases.mjs");
    for (const [name, run] of Object.entries(CASES)) await run(), console.log(name);`;
  const args = ["--input-type=module", "--eval", script];
  const { output } = await launch("node", { args, cwd: folder.path }).ended();
  assert.deepEqual(output.trim().split("\n"), Object.keys(CASES));
});

test("a turn whose answer is lost on its way runs once", async (stack) => {
  let lost = 0;
  const client = clientFor(stack, await stack.guest(), {
    async fetch(...args) {
      const response = await fetch(...args);
      if (lost++ > 0) return response;
      return new Response((await response.text()).split("\n\n", 2).join("\n\n") + "\n\n");
    },
  });
  stack.model.next({ reply: "Good to meet you." });
  const events = await Array.fromAsync(client.stream({ message: "I am Odile Varga" }));
  assert.deepEqual(events.map(({ type }) => type), ["start", "text", "start", "text", "done"]);
  const { messages } = await client.history({ thread_id: events[0].thread_id });
  assert.deepEqual(messages.map(({ content }) => content), ["I am Odile Varga", events[3].text]);
  assert.equal(stack.model.requests.length, 1);
});

test("the subscription hears changes, and joins again when its token expires", async (stack) => {
  const user = await stack.guest();
  const client = clientFor(stack, user);
  const { doc_id } = await client.createDocument();
  const [changes, connections] = [[], []];
  const unsubscribe = subscribeToSections(user.supabase, user.id, {
    onChange: (change) => changes.push(change),
    onConnection: (connected) => connections.push(connected),
  });
  await waitFor(() => connections.at(-1));
  await user.supabase.realtime.setAuth(await stack.tokenFor(user.id, 2));
  await waitFor(() => connections.includes(false) && connections.at(-1));

  const { version, status } = await client.saveSection(doc_id, "icp", { content: draftOf("icp") });
  const { id: _, ...change } = await waitFor(() => changes[0]);
  assert.deepEqual(change, { doc_id, section_id: "icp", version, status, author: "user" });
  await unsubscribe();
  assert.deepEqual(user.supabase.getChannels(), []);
});
