import assert from "node:assert/strict";
import { createClient } from "@supabase/supabase-js";
import { subscribeToSections } from "../../shared/client/mod.ts";
import { stackTests, type TestStack, waitFor } from "../support/stack.ts";
import { addNote, PROBE, subscribe } from "./probe.ts";

const test = stackTests({ ...PROBE, embedded: true, housekeepingSeconds: 1 });

/** Speaks protocol 1 by hand, where supabase-js speaks protocol 2. */
async function join(stack: TestStack, userId: string, access_token: string, isPrivate = true) {
  const socket = new WebSocket(`${stack.url}/realtime/v1/websocket?apikey=${stack.publishableKey}`);
  const frames: { event: string; payload: { status?: string } }[] = [];
  socket.onmessage = ({ data }) => frames.push(JSON.parse(data));
  await waitFor(() => socket.readyState === WebSocket.OPEN);
  const send = (event: string, payload: object) =>
    socket.send(JSON.stringify({ topic: `realtime:user:${userId}`, event, payload, ref: "1" }));
  for (const junk of ["{", "null", "[]", new Uint8Array(3)]) socket.send(junk);
  send("phx_join", { access_token, config: { private: isPrivate } });
  const { status } = (await waitFor(() => frames.shift())).payload;
  return { status, send, events: () => frames.map((frame) => frame.event) };
}

test("a user gets their own committed events and no others", async (stack) => {
  const [user, other] = [await stack.guest(), await stack.guest()];
  const { statuses, events } = await subscribe(user.supabase, user.id);
  assert.deepEqual(statuses, ["SUBSCRIBED"]);
  await addNote(other, { n: 1 });
  await addNote(user, { n: 2, fail: "PT409" });
  await addNote(user, { n: 3 });
  await waitFor(() => events.length > 0);
  assert.deepEqual(events.map((event) => event.n), [3]);
});

test("a join needs the owner's valid token and a private channel", async (stack) => {
  const [user, other] = [await stack.guest(), await stack.guest()];
  assert.equal((await subscribe(other.supabase, user.id)).statuses[0], "CHANNEL_ERROR");
  const bad = [await stack.expiredToken(user.id), await stack.forgedToken(user.id)];
  for (const token of [...bad, other.token, stack.publishableKey, ""]) {
    assert.equal((await join(stack, user.id, token)).status, "error");
  }
  assert.equal((await join(stack, user.id, user.token, false)).status, "error");
  assert.equal((await join(stack, user.id, user.token)).status, "ok");
  assert.equal((await fetch(`${stack.url}/realtime/v1/websocket?apikey=wrong`)).status, 401);
});

test("what a client sends reaches no one", async (stack) => {
  const user = await stack.guest();
  const { channel, events } = await subscribe(user.supabase, user.id);
  const sender = await join(stack, user.id, user.token);
  await channel.send({ type: "broadcast", event: "note_added", payload: { n: 1 } });
  sender.send("broadcast", { type: "broadcast", event: "note_added", payload: { n: 2 } });
  await waitFor(() => sender.events().includes("phx_reply"));
  await addNote(user, { n: 3 });
  await waitFor(() => events.length > 0 && sender.events().includes("broadcast"));
  assert.deepEqual(events.map((event) => event.n), [3]);
  assert.deepEqual(sender.events(), ["phx_reply", "broadcast"]);
});

test("a channel closes when its token expires, unless it was given a new one", async (stack) => {
  const user = await stack.guest();
  const shortLived = await stack.tokenFor(user.id, 4);
  const renewed = await join(stack, user.id, shortLived);
  renewed.send("access_token", { access_token: user.token });
  const lapsed = await join(stack, user.id, shortLived);
  await waitFor(() => lapsed.events().includes("phx_close"));
  await addNote(user, { n: 1 });
  await waitFor(() => renewed.events().length > 0);
  assert.deepEqual(renewed.events(), ["broadcast"]);
  assert.deepEqual(lapsed.events(), ["system", "phx_close"]);
});

/** The product's subscription, whose frames from the server wait until the test lets them in. */
async function followSections(stack: TestStack) {
  const { id, token } = await stack.guest();
  const held: { event: string; payload: object; deliver(): void }[] = [];
  class HeldSocket extends WebSocket {
    override set onmessage(receive) {
      super.onmessage = (message) => {
        const [, , , event, payload] = JSON.parse(message.data);
        held.push({ event, payload, deliver: () => receive(message) });
      };
    }
  }
  const supabase = createClient(stack.url, stack.publishableKey, {
    accessToken: () => Promise.resolve(token),
    realtime: { transport: HeldSocket },
  });
  const versions = { stored: 0, shown: -1 };
  const fetchAgain = () => versions.shown = versions.stored;
  const unsubscribe = subscribeToSections(supabase, id, {
    onChange: fetchAgain,
    onConnection: (connected) => connected && fetchAgain(),
  });
  return {
    id,
    versions,
    change: () =>
      stack.sql("select realtime.send($1, 'section_changed', $2)", [
        { version: ++versions.stored },
        `user:${id}`,
      ]),
    next: (event: string) => waitFor(() => held.find((frame) => frame.event === event)),
    async [Symbol.asyncDispose]() {
      await unsubscribe();
      await supabase.realtime.disconnect();
    },
  };
}

test("A9: a change whose event is lost after the join is fetched once events flow", async (stack) => {
  await using client = await followSections(stack);
  (await client.next("phx_reply")).deliver();
  await waitFor(() => client.versions.shown === 0);
  await client.change();
  await client.next("broadcast");
  assert.equal(client.versions.shown, 0);

  const ready = await client.next("system");
  assert.deepEqual(ready.payload, {
    extension: "system",
    status: "ok",
    message: "Replication connection established",
    channel: `user:${client.id}`,
  });
  ready.deliver();
  await waitFor(() => client.versions.shown === 1);
});

test("A9: the subscription works with a server that never says that events flow", async (stack) => {
  await using client = await followSections(stack);
  (await client.next("phx_reply")).deliver();
  await waitFor(() => client.versions.shown === 0);
  await client.change();
  (await client.next("broadcast")).deliver();
  await waitFor(() => client.versions.shown === 1);
});

test("L14: events older than three days are dropped while the stack runs", async (stack) => {
  await stack.exec(
    `insert into realtime.messages (topic, extension, inserted_at)
     select 'aged ' || hours, 'broadcast', now() - hours * interval '1 hour' from unnest('{71, 73}'::int[]) hours`,
  );
  const aged = () => stack.sql("select topic from realtime.messages where topic like 'aged %'");
  await waitFor(async () => (await aged()).length < 2);
  assert.deepEqual(await aged(), [{ topic: "aged 71" }]);
});

test("L14: the embedded database gives up its dead rows and its old log while it runs", async (stack) => {
  await stack.exec("create table churn as select generate_series(1, 1000); delete from churn");
  const [{ written }] = await stack.sql("select pg_current_wal_lsn()::text as written");
  await waitFor(async () => {
    const [{ bytes, passed }] = await stack.sql(
      `select pg_relation_size('churn')::int as bytes, redo_lsn >= $1::pg_lsn as passed
       from pg_control_checkpoint()`,
      [written],
    );
    return bytes === 0 && passed;
  });
});
