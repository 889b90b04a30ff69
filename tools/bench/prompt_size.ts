/** Counts prompts in o200k tokens. */
import { encode } from "gpt-tokenizer/encoding/o200k_base";
import type { ModelRequest } from "../mock_model/mod.ts";

/** Stands for the marks that a chat template puts around a message's role and its content. */
const MARK = -1;

/** A request as the model reads it: the output schema as JSON, then each message with its role. */
export function promptTokens({ body }: ModelRequest): number[] {
  return [
    ...encode(JSON.stringify(body.response_format) ?? ""),
    ...body.messages.flatMap((
      { role, content },
    ) => [MARK, ...encode(role), MARK, ...encode(content), MARK]),
  ];
}

export function countPromptTokens(requests: readonly ModelRequest[]): number {
  return requests.reduce((sum, request) => sum + promptTokens(request).length, 0);
}

/** How many of a prompt's tokens come after the start that it shares with an earlier one. */
export function tokensAfterPrefix(earlier: ModelRequest, later: ModelRequest): number {
  const [before, after] = [promptTokens(earlier), promptTokens(later)];
  const changed = after.findIndex((token, index) => token !== before[index]);
  return changed < 0 ? 0 : after.length - changed;
}
