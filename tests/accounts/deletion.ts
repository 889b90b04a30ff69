import assert from "node:assert/strict";
import { Owner } from "../support/api.ts";
import { furnish } from "../support/furnish.ts";
import { askedForCompany, company, gate, modelWasCalled } from "../support/turns.ts";
import { assertCountsAreExact, holdingsOf, tablesThatName, userTables } from "./support.ts";

const projectTokens = (stack) => stack.sql("select sum(tokens)::int from private.project_usage");

/** Each way to delete a user, and who the user is. */
const WAYS = {
  "DELETE account": {
    user: (stack) => stack.signUp(),
    remove: (_stack, owner) => owner.expectOk("DELETE", "account"),
  },
  "deleting a user in Auth": {
    user: (stack) => stack.guest(),
    async remove(stack, { id }) {
      assert.equal((await stack.client(stack.secretKey).auth.admin.deleteUser(id)).error, null);
    },
  },
};

export function deletionTests(test) {
  test("after a new password, another device's token can neither delete nor download the account", async (stack) => {
    const user = await stack.signUp();
    const { email, password } = user;
    const { session } = (await stack.client().auth.signInWithPassword({ email, password })).data;
    const lost = new Owner(stack, { id: user.id, token: session.access_token });
    assert.equal((await user.supabase.auth.updateUser({ password: "Another one" })).error, null);
    for (const [method, path] of [["DELETE", "account"], ["GET", "account/export"]]) {
      assert.equal((await lost.call(method, path)).status, 401);
    }
    assert.equal((await new Owner(stack, user).expectOk("DELETE", "account")).found, true);
  });

  for (const [way, { user, remove }] of Object.entries(WAYS)) {
    test(`${way} leaves nothing of them, even with a turn in flight, and their token stores no more`, async (stack) => {
      const bystander = await askedForCompany(stack);
      const others = await holdingsOf(stack, bystander.id);
      const doomed = await user(stack);
      const owner = await furnish(stack, doomed);
      const { opened, open } = gate();
      const calls = stack.model.requests.length;
      stack.model.next({ ...company("Tide"), wait: opened });
      const turn = owner.send("Tide");
      await modelWasCalled(stack, calls + 1);
      const held = await holdingsOf(stack, owner.id, await userTables(stack));
      const empty = Object.keys(held).filter((table) => held[table].length === 0);
      assert.deepEqual(empty, doomed.email ? [] : ["public.groups"]);
      const tokens = await projectTokens(stack);

      await remove(stack, owner);
      open();
      assert.equal((await turn).status, 401);
      for (
        const request of [
          ["POST", "documents", {}],
          ["POST", "value-canvas-invoke", { message: "Hello" }],
          ["GET", "account"],
          ["GET", "account/export"],
        ]
      ) assert.equal((await owner.call(...request)).status, 401, request[1]);
      assert.deepEqual(await owner.expectOk("GET", "documents"), []);
      // As for a read that had found its document just before the deletion.
      const counting = "select private.count_own_read($1, $2)";
      await assert.rejects(
        stack.sql(counting, [owner.id, { reads_per_minute: 9 }]),
        /been deleted/,
      );
      await owner.expectOk("DELETE", "account");

      for (const id of [owner.id, owner.docId, owner.threadId, owner.shareToken]) {
        assert.deepEqual(await tablesThatName(stack, id), []);
      }
      assert.deepEqual(await projectTokens(stack), tokens);
      assert.deepEqual(await holdingsOf(stack, bystander.id), others);
      await assertCountsAreExact(stack);
    });
  }

  test("Auth's soft delete, made with a role that has no right to our tables, erases too", async (stack) => {
    const owner = await askedForCompany(stack, await stack.guest());
    await stack.exec(`begin;
      create role auth_admin bypassrls;
      grant usage on schema auth to auth_admin;
      grant select, update on auth.users to auth_admin;
      set local role auth_admin;
      update auth.users set deleted_at = now() where id = '${owner.id}';
      commit`);
    const left = await tablesThatName(stack, owner.id);
    assert.deepEqual(left.filter((table) => !table.startsWith("auth.")), []);
    assert.equal((await owner.call("POST", "documents", {})).status, 401);
  });

  test("a back end deletes a user of its own, and may use the id again", async (stack) => {
    for (const id of [`owner-${crypto.randomUUID()}`, crypto.randomUUID()]) {
      const owner = await Object.assign(new Owner(stack), { id }).startAtRating("icp");
      const mistyped = Object.assign(new Owner(stack), { id: id.toUpperCase() });
      assert.equal((await mistyped.expectOk("DELETE", "account")).found, false);
      assert.equal((await owner.expectOk("DELETE", "account")).found, true);
      assert.deepEqual(await tablesThatName(stack, id), []);
      await owner.expectOk("POST", "documents", {});
    }
  });
}
