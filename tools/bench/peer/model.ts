/** LangChain's client in the place of ours. */
import { ChatOpenAI } from "@langchain/openai";
import type { ChatModel } from "../../../shared/model/chat_model.ts";

const name = Deno.env.get("OPENAI_MODEL") ?? "";
const client = new ChatOpenAI({ model: name });

export const model: ChatModel = {
  name,
  async stream({ messages, schema }, { signal }, onText): Promise<void> {
    const chunks = await client.stream(messages.map(({ role, content }) => ({ role, content })), {
      signal,
      response_format: { type: "json_schema", json_schema: { ...schema, strict: true } },
    });
    for await (const { text } of chunks) if (text && onText(text) === "stop") return;
  },
  complete: () => Promise.reject(new Error("A turn's model calls are all streamed")),
};
