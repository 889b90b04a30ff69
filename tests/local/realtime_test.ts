import assert from "node:assert/strict";
import { stackTests, type TestStack, waitFor } from "../support/stack.ts";
import { addNote, PROBE, subscribe } from "./probe.ts";

const test = stackTests(PROBE);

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
