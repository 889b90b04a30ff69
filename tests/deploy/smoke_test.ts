import assert from "node:assert/strict";
import type { AuthOptions } from "../../tools/local/lite/auth/options.ts";
import { outputOf } from "../../tools/local/run_deno.ts";
import { startSiteverify } from "../support/captcha.ts";
import { stackTests, type TestStack } from "../support/stack.ts";
import { smoke } from "./smoke.ts";

const ORIGIN = "https://canvas.example";
const auth: AuthOptions = {};
const test = stackTests({ auth, model: true, env: { ALLOWED_ORIGINS: ORIGIN } });

async function assertCleanedUp(stack: TestStack) {
  for (const table of ["auth.users", "documents", "threads", "messages"]) {
    assert.equal((await stack.sql(`select from ${table}`)).length, 0, table);
  }
}

test("the smoke test passes a CAPTCHA, makes one model call, and cleans up", async (stack) => {
  await using siteverify = startSiteverify();
  auth.captcha = siteverify.options;
  using _ = { [Symbol.dispose]: () => void delete auth.captcha };
  stack.model.next({ reply: "Good to meet you." });
  const report = outputOf(await smoke(stack, "--origin", ORIGIN));
  assert.match(report, /^ok +the edit is announced over Realtime/m);
  assert.equal(stack.model.requests.length, 1);
  await assertCleanedUp(stack);
});

test("the smoke test runs as a back end, and says what that leaves out", async (stack) => {
  stack.model.next({ reply: "Good to meet you." });
  assert.match(outputOf(await smoke(stack, "--no-guest")), /Realtime are not checked/);
  await assertCleanedUp(stack);
});

test("the smoke test fails on a model that refuses the key, and still cleans up", async (stack) => {
  stack.model.fallback = { status: 401 };
  const { success, stdout } = await smoke(stack);
  assert.equal(success, false);
  assert.match(stdout, /^FAILED +a streamed reply/m);
  await assertCleanedUp(stack);
});

test("the smoke test fails for an origin that is not allowed", async (stack) => {
  const { success, stdout } = await smoke(stack, "--origin", "https://other.example");
  assert.equal(success, false);
  assert.match(stdout, /^FAILED .*ALLOWED_ORIGINS/m);
});
