import { type TestStack, waitFor } from "../support/stack.ts";

/** Asks to join a private Realtime topic, and keeps every frame that comes. */
export async function listen(stack: TestStack, topic: string, access_token?: string) {
  const socket = new WebSocket(`${stack.url}/realtime/v1/websocket?apikey=${stack.publishableKey}`);
  const frames = [];
  socket.onmessage = ({ data }) => frames.push(JSON.parse(data));
  await waitFor(() => socket.readyState === WebSocket.OPEN);
  const ask = (event: string, payload: object) => {
    const ref = crypto.randomUUID();
    socket.send(JSON.stringify({ topic: `realtime:${topic}`, event, payload, ref }));
    return waitFor(() => frames.find((frame) => frame.ref === ref)?.payload.status);
  };
  return {
    frames,
    joined: await ask("phx_join", { access_token, config: { private: true } }),
    /** A heartbeat's answer comes after whatever was sent before it. */
    events: () =>
      ask("heartbeat", {}).then(() => frames.filter(({ event }) => event === "broadcast")),
  };
}
