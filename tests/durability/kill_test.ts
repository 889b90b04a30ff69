import assert from "node:assert/strict";
import { join } from "node:path";
import { DENO_CONFIG, PROJECT_DIR } from "../../tools/local/paths.ts";
import { draftOf } from "../support/api.ts";
import { startMockModel } from "../support/mock_model.ts";
import { launch, temporaryFolder } from "../support/process.ts";
import { copyMigratedDatabase, waitFor } from "../support/stack.ts";
import { askedForCompany, company, openStream, storedCompany } from "../support/turns.ts";

Deno.test("after kill -9 in mid-conversation, a restart has every acknowledged turn and edit", async () => {
  await using home = await temporaryFolder();
  await using model = await startMockModel({ text: "{", end: "stall" });
  await copyMigratedDatabase(join(home.path, ".data"));
  const args = ["run", "-A", "--config", DENO_CONFIG, join(PROJECT_DIR, "tools/local/main.ts")];
  // The lease is twice the deadline, and the test waits for it to run out.
  const env = { ...model.env, TURN_TIMEOUT_SECONDS: "5" };
  const start = (PORT: string) =>
    launch(Deno.execPath(), { args, cwd: home.path, env: { ...env, PORT } });

  await using first = start("0");
  const [, url] = await first.printed(/running at (\S+)/);
  const { secret_key } = JSON.parse(await Deno.readTextFile(join(home.path, ".data/stack.json")));
  const stack = { url: new URL(url).origin, secretKey: secret_key };
  const [talker, editor, waiter] = await Promise.all([1, 2, 3].map(() => askedForCompany(stack)));

  // Both go on until the kill cuts them off, so it lands in the middle of their writes.
  const told: string[] = [];
  let version = 0;
  const busy = Promise.allSettled([
    (async () => {
      while (true) {
        const message = `Answer ${told.length}`;
        told.push(message, (await talker.say(message, { coach: "worksheet" })).text);
      }
    })(),
    (async () => {
      while (true) {
        const content = draftOf("icp", { nickname: `Edit ${version + 1}` });
        ({ version } = await editor.save("icp", { content }));
      }
    })(),
  ]);
  await waitFor(() => told.length >= 10 && version >= 5);
  const cutOff = await openStream(waiter, "Acme", { request_id: "cut-off" });
  await first.ended("SIGKILL");
  await Promise.all([busy, cutOff.ended]);

  await using second = start(new URL(url).port);
  await second.printed(/running at/);
  const history = (await talker.history()).slice(2).map(({ content }) => content);
  assert.deepEqual(history.slice(0, told.length), told);
  const section = await editor.section("icp");
  assert.ok(section.version >= version);
  assert.equal(section.fields.nickname, `Edit ${section.version}`);

  assert.equal((await waiter.history()).at(-1).content, "Acme");
  model.fallback = company("Acme");
  await waitFor(async () => (await waiter.send("Acme", { request_id: "cut-off" })).status === 200);
  assert.deepEqual([(await waiter.history()).length, await storedCompany(waiter)], [4, "Acme"]);
  await second.ended("SIGTERM");
});
