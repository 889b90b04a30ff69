import { PostgresSaver } from "@langchain/langgraph-checkpoint-postgres";

export const checkpointer: PostgresSaver = PostgresSaver.fromConnString(
  Deno.env.get("SUPABASE_DB_URL") ?? "",
  { schema: "peer" },
);
