import assert from "node:assert/strict";
import { outputOf, runDeno } from "../../tools/local/run_deno.ts";
import { idleSeconds } from "../../tools/operate/idle_guests.ts";
import { bytesOf, comment, newClient, newCoach } from "../coaching/support.ts";
import { Owner } from "../support/api.ts";
import { askedForCompany, company } from "../support/turns.ts";
import { tablesThatName } from "./support.ts";

function command(stack, task: string, flags: string[], key = stack.secretKey) {
  return runDeno(["task", "--quiet", task, "--url", stack.url, ...flags], {
    SUPABASE_SECRET_KEY: key,
  });
}

/** Moves all the user's signs of life 40 days back. */
async function setBack(stack, user) {
  const then = "now() - interval '40 days'";
  await stack.exec(`
    update auth.users set created_at = ${then}, updated_at = ${then}, last_sign_in_at = ${then}
      where id = '${user.id}';
    update auth.sessions set created_at = ${then}, updated_at = ${then}, refreshed_at = ${then}
      where user_id = '${user.id}';
    update auth.refresh_tokens set created_at = ${then} where user_id = '${user.id}';
    update documents set updated_at = ${then} where user_id = '${user.id}';
    update private.stored_bytes set changed_at = ${then} where user_id = '${user.id}';
    update private.rate_windows set ends_at = ${then} where user_id = '${user.id}'`);
}

async function longIdle(stack, user) {
  const owner = new Owner(stack, user);
  owner.docId = (await owner.expectOk("POST", "documents", {})).doc_id;
  await setBack(stack, user);
  return Object.assign(owner, { supabase: user.supabase });
}

export function operatorTests(test) {
  test("the usage command reports storage and tokens", async (stack) => {
    const owner = await askedForCompany(stack, await stack.guest());
    stack.model.next(company("Tide"));
    await owner.say("Tide");
    const { bytes } = (await owner.expectOk("GET", "account")).storage;
    const [{ tokens }] = await stack.sql(
      "select (prompt_tokens + completion_tokens)::int as tokens from daily_usage where user_id = $1",
      [owner.id],
    );
    const report = outputOf(await command(stack, "usage", ["--top", "1000"]));
    assert.match(report, new RegExp(`${owner.id} +guest +${Math.ceil(bytes / 1000)} KB\n`));
    assert.match(report, new RegExp(`${owner.id} +1 +${tokens.toLocaleString("en")}\n`));

    const refused = await command(stack, "usage", [], stack.publishableKey);
    assert.equal(refused.success, false);
    assert.match(refused.stderr, /must be that project's secret key/);
  });

  test("idle guests are removed, but no account, and no guest with a sign of life", async (stack) => {
    const idleGuest = async () => await longIdle(stack, await stack.guest());
    const [idle, renewed, writer] = [await idleGuest(), await idleGuest(), await idleGuest()];
    const returning = await idleGuest();
    const account = await longIdle(stack, await stack.signUp());
    const [coach, coached] = [await newCoach(stack), await stack.guest()];
    const { accessId, docId } = await newClient(stack, coach, { user: coached });
    await setBack(stack, coached);
    // What a coach does is no sign of the guest's life.
    const before = await bytesOf(coach);
    await comment(coach, accessId);
    assert.equal((await renewed.supabase.auth.refreshSession()).error, null);
    await writer.expectOk("PUT", `documents/${writer.docId}/memory`, { text: "Be brief" });

    const dryRun = outputOf(await command(stack, "remove-guests", ["--idle", "30d", "--dry-run"]));
    assert.deepEqual(dryRun.match(/[0-9a-f-]{36}/g), [idle.id, returning.id, coached.id].sort());
    assert.match(dryRun, /Would remove 3 guests idle for 30d, with 3 canvases/);
    assert.equal(stack.rpcs.count("remove_idle_guest"), 0);

    stack.rpcs.next("list_idle_guests", async (pass) => {
      const listed = await pass();
      await returning.supabase.auth.refreshSession();
      return listed;
    });
    const report = outputOf(await command(stack, "remove-guests", ["--idle", "30d"]));
    assert.match(report, new RegExp(`Left ${returning.id}`));
    assert.match(report, /Removed 2 guests idle for 30d/);
    for (const id of [idle.id, coached.id, docId]) {
      assert.deepEqual(await tablesThatName(stack, id), []);
    }
    assert.deepEqual([await coach.desk(), await bytesOf(coach)], [[], before]);
    for (const kept of [renewed, writer, returning, account]) {
      await kept.expectOk("GET", `documents/${kept.docId}`);
    }
  });

  Deno.test("an idle time needs a unit that cannot be mistaken", () => {
    assert.deepEqual(["2w", "30d", "48h", "5s"].map(idleSeconds), [
      1_209_600,
      2_592_000,
      172_800,
      5,
    ]);
    for (const text of [undefined, "", "30", "3m", "0d", "-1d", "1.5d", "1e9d", "99999999d"]) {
      assert.throws(() => idleSeconds(text), /--idle must be/, text);
    }
  });
}
