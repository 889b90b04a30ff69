/** The part of Supabase Realtime that the product uses: private broadcast from the database. */
import type { Keys } from "../data_folder.ts";
import type { Database } from "../database.ts";
import { REALTIME_CHANNEL } from "../lite/platform_schema.ts";
import type { Tokens } from "../tokens.ts";
import { mayReceive } from "./access.ts";
import { Subscriber, type Verdict } from "./subscriber.ts";

export interface Realtime {
  connect(request: Request): Response;
  disconnectAll(): void;
}

export async function startRealtime(
  database: Database,
  tokens: Tokens,
  keys: Keys,
): Promise<Realtime> {
  const subscribers = new Set<Subscriber>();
  const disconnectAll = (): void => subscribers.forEach((subscriber) => subscriber.disconnect());

  await database.listen(REALTIME_CHANNEL, {
    onMessage(row) {
      const { topic, event, payload } = JSON.parse(row);
      for (const subscriber of subscribers) subscriber.broadcast(topic, event, payload);
    },
    // Clients fetch again when they rejoin, which makes up for what they missed.
    onGap: disconnectAll,
  });

  async function authorize(token: string, topic: string): Promise<Verdict> {
    const claims = await tokens.read(token);
    if (!claims?.exp) return { refusal: "Unauthorized: a user's access token is required" };
    const until = claims.exp * 1000;
    if (until <= Date.now()) return { refusal: "InvalidJWTToken: Token has expired" };
    try {
      if (await mayReceive(database, claims, topic)) return { until };
      return { refusal: `Unauthorized: You do not have permissions to read from ${topic}` };
    } catch {
      return { refusal: "The database could not check access to this topic" };
    }
  }

  function connect(request: Request): Response {
    const query = new URL(request.url).searchParams;
    if (![keys.publishable_key, keys.secret_key].includes(query.get("apikey") ?? "")) {
      return Response.json({ message: "Invalid API key" }, { status: 401 });
    }
    if (request.headers.get("upgrade")?.toLowerCase() !== "websocket") {
      return Response.json({ message: "This path takes a WebSocket" }, { status: 426 });
    }
    const { socket, response } = Deno.upgradeWebSocket(request);
    const subscriber = new Subscriber(socket, query.get("vsn") ?? "1.0.0", authorize);
    subscribers.add(subscriber);
    socket.addEventListener("close", () => subscribers.delete(subscriber));
    return response;
  }

  return { connect, disconnectAll };
}
