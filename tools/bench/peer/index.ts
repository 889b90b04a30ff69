/** Serves the LangGraph agent: checks the token as we do, and streams what its node writes. */
import "./require.ts";
import { HumanMessage } from "@langchain/core/messages";
import { createClient } from "@supabase/supabase-js";
import { checkpointer } from "./checkpointer.ts";
import { workflow } from "./graph.ts";

const supabase = createClient(
  Deno.env.get("SUPABASE_URL") ?? "",
  JSON.parse(Deno.env.get("SUPABASE_SECRET_KEYS") ?? "{}").default,
  { auth: { persistSession: false, autoRefreshToken: false } },
);
const agent = workflow.compile({ checkpointer });
const encoder = new TextEncoder();

function frame(data: object): Uint8Array {
  return encoder.encode(`data: ${JSON.stringify(data)}\n\n`);
}

async function* turn(
  userId: string,
  threadId: string,
  message: string,
): AsyncGenerator<Uint8Array> {
  yield frame({ custom_data: { thread_id: threadId } });
  const chunks = await agent.stream({ messages: [new HumanMessage(message)] }, {
    streamMode: "custom",
    configurable: { thread_id: `${userId}:${threadId}` },
  });
  for await (const chunk of chunks) yield frame(chunk);
  yield encoder.encode("data: [DONE]\n\n");
}

Deno.serve(async (request) => {
  const token = request.headers.get("Authorization")?.replace("Bearer ", "");
  const userId = token && (await supabase.auth.getClaims(token)).data?.claims.sub;
  if (!userId) return new Response(null, { status: 401 });
  const { message, thread_id = crypto.randomUUID() } = await request.json();
  return new Response(ReadableStream.from(turn(userId, thread_id, message)), {
    headers: { "Content-Type": "text/event-stream" },
  });
});
