import type { z } from "zod";
import { ApiError } from "../../base/errors.ts";
import { LIMITS } from "../../base/limits.ts";
import { hasTooManyParts, MOST_JSON_PARTS } from "../../base/text/json_size.ts";
import { FIRST_FAULT } from "../../contract/first_fault.ts";

const FIRST_NAMED_FAULT: typeof FIRST_FAULT = {
  ...FIRST_FAULT,
  error: (issue) => issue.input === undefined ? "is required" : undefined,
};

function tooLarge(limit: string): ApiError {
  return new ApiError("too_large", `A request body may ${limit} at most`);
}

/** Stops reading at the limit, whatever Content-Length says. */
async function readText(request: Request, limit: number): Promise<string> {
  const tooLong = (): ApiError =>
    tooLarge(limit < 1e6 ? `be ${limit / 1e3} KB` : `be ${limit / 1e6} MB`);
  if (Number(request.headers.get("Content-Length")) > limit) throw tooLong();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let text = "";
  let bytes = 0;
  try {
    for await (const chunk of request.body?.values({ preventCancel: true }) ?? []) {
      bytes += chunk.length;
      if (bytes > limit) break;
      text += decoder.decode(chunk, { stream: true });
    }
    if (bytes <= limit) return text + decoder.decode();
  } catch {
    throw new ApiError("invalid_request", "The body is cut short, or is not UTF-8");
  }
  throw tooLong();
}

/** An empty body counts as an empty object. */
export async function readJson(
  request: Request,
  limit: number = LIMITS.body_bytes,
): Promise<unknown> {
  const text = await readText(request, limit);
  if (hasTooManyParts(text)) {
    throw tooLarge(`have ${MOST_JSON_PARTS.toLocaleString("en")} keys and values`);
  }
  try {
    return JSON.parse(text || "{}");
  } catch {
    throw new ApiError("invalid_request", "The body is not valid JSON");
  }
}

/** Throws an `ApiError` that names the first field at fault. `whole` is what to call the input. */
export function validate<Output>(schema: z.ZodType<Output>, input: unknown, whole: string): Output {
  const result = schema.safeParse(input, FIRST_NAMED_FAULT);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const code = issue.code === "custom" && issue.params?.code === "too_large"
    ? "too_large"
    : "invalid_request";
  const joint = /^[a-z]/.test(issue.message) ? " " : ": ";
  throw new ApiError(code, `${issue.path.join(".") || whole}${joint}${issue.message}`);
}
