import assert from "node:assert/strict";
import { stackTests, waitFor } from "../support/stack.ts";
import { addNote, PROBE, subscribe } from "./probe.ts";

const test = stackTests({ ...PROBE, postgres: true });

test("requests and Realtime recover by themselves after the database restarts", async (stack) => {
  const user = await stack.guest();
  const { statuses, events } = await subscribe(user.supabase, user.id);
  const joins = () => statuses.filter((status) => status === "SUBSCRIBED").length;
  for (const round of [1, 2]) {
    // More than the pool holds: some are cut off in their transaction, and some while they queue.
    const cutOff = Array.from({ length: 15 }, () => addNote(user, { sleep: 60 }).then((r) => r));
    await waitFor(() =>
      stack.postgres!.query("select from pg_stat_activity where wait_event = 'PgSleep'")
        .then((rows) => rows.length === 10)
    );
    await stack.postgres!.restart(async () => {
      for (const { status, error } of await Promise.all(cutOff)) {
        assert.equal(status, 503, error?.message);
      }
      assert.equal((await addNote(user, {})).status, 503);
    });
    assert.equal((await addNote(user, {})).status, 200);
    await waitFor(() => joins() > round, "the subscriber to be made to join again");
    await addNote(user, { round });
    await waitFor(() => events.some((event) => event.round === round));
  }
  assert.equal((await stack.sql("select from public.notes")).length, 4);
});
