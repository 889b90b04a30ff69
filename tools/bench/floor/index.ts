/** The least that a function can do: check the token, make two empty RPCs, relay one model stream. */
import { createClient } from "@supabase/supabase-js";
import OpenAI from "openai";

const setting = (name: string): string => Deno.env.get(name) ?? "";
const supabase = createClient(
  setting("SUPABASE_URL"),
  JSON.parse(setting("SUPABASE_SECRET_KEYS")).default,
  { auth: { persistSession: false, autoRefreshToken: false } },
);
const openai = new OpenAI();
const encoder = new TextEncoder();

async function* relay(message: string): AsyncGenerator<Uint8Array> {
  const chunks = await openai.chat.completions.create({
    model: setting("OPENAI_MODEL"),
    messages: [{ role: "user", content: message }],
    stream: true,
  });
  for await (const chunk of chunks) {
    const content = chunk.choices[0]?.delta.content;
    if (content) yield encoder.encode(`data: ${JSON.stringify({ content })}\n\n`);
  }
  await supabase.rpc("ping", { args: {} }).throwOnError();
  yield encoder.encode("data: [DONE]\n\n");
}

Deno.serve(async (request) => {
  const token = request.headers.get("Authorization")?.replace("Bearer ", "");
  if (!token || !(await supabase.auth.getClaims(token)).data) {
    return new Response(null, { status: 401 });
  }
  const { message } = await request.json();
  await supabase.rpc("ping", { args: {} }).throwOnError();
  return new Response(ReadableStream.from(relay(message)), {
    headers: { "Content-Type": "text/event-stream" },
  });
});
