/** One way to talk, three transports. Each returns what its client saw of a turn. */
import { HttpAgent } from "@ag-ui/client";
import { ApiError, type ReplyData, ValueCanvasClient } from "../../shared/client/mod.ts";
import type { TestStack, TestUser } from "../support/stack.ts";

export type Seen = { text: string; data: ReplyData } | { error: string };

/** Sends a message. The same `key` again is a retry of it. */
export type Say = (key: string, message: string) => Promise<Seen>;

export function clientFor(stack: TestStack, user: TestUser, options = {}) {
  const { url, publishableKey: apiKey } = stack;
  return new ValueCanvasClient({ url, apiKey, accessToken: user.token, ...options });
}

export function agentFor(stack: TestStack, user: TestUser, options = {}) {
  return new HttpAgent({
    url: `${stack.url}/functions/v1/ag-ui`,
    headers: { Authorization: `Bearer ${user.token}` },
    ...options,
  });
}

/** Runs the agent with the official client, which checks each event and their order. */
export async function runAgent(agent: HttpAgent, parameters = {}) {
  const events = [];
  const outcome = await agent.runAgent(parameters, {
    onEvent: ({ event }) => void events.push(event),
  });
  return { ...outcome, events, types: events.map(({ type }) => type) };
}

function overClient(send: (request) => Promise<Seen>): Say {
  let thread_id: string | undefined;
  return async (request_id, message) => {
    const seen = await send({ message, thread_id, request_id }).catch((error) => {
      if (error instanceof ApiError) return { error: error.code };
      throw error;
    });
    if ("data" in seen) thread_id = seen.data.thread_id;
    return seen;
  };
}

export const TRANSPORTS: Record<string, (stack: TestStack, user: TestUser) => Say> = {
  invoke: (stack, user) =>
    overClient(async (request) => {
      const { output } = await clientFor(stack, user).invoke(request);
      return { text: output.content, data: output.custom_data };
    }),

  stream: (stack, user) =>
    overClient(async (request) => {
      const events = await Array.fromAsync(clientFor(stack, user).stream(request));
      const text = events.map((event) => event.text ?? "").join("");
      return { text, data: events.at(-1).message.custom_data };
    }),

  "AG-UI": (stack, user) => {
    const agent = agentFor(stack, user);
    return async (id, content) => {
      if (!agent.messages.some((message) => message.id === id)) {
        agent.addMessage({ id, role: "user", content });
      }
      const last = (await runAgent(agent)).events.at(-1);
      if (last.type === "RUN_ERROR") return { error: last.code };
      const reply = agent.messages.findLast(({ role }) => role === "assistant");
      return { text: reply.content, data: reply.metadata };
    };
  },
};
