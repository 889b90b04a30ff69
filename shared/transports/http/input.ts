import type { z } from "zod";
import { ApiError } from "../../base/errors.ts";
import { LIMITS } from "../../base/limits.ts";

/** Zod would otherwise describe each of 500,000 bad items, which takes a worker's whole CPU time. */
const FIRST_FAULT: z.core.ParseContextInternal<z.core.$ZodIssue> = {
  abortEarly: true,
  error: (issue) => issue.input === undefined ? "is required" : undefined,
};

function tooLarge(): ApiError {
  return new ApiError("too_large", `A request body may be ${LIMITS.body_bytes / 1e6} MB at most`);
}

/** Stops reading at the limit, whatever Content-Length says. */
async function readText(request: Request): Promise<string> {
  if (Number(request.headers.get("Content-Length")) > LIMITS.body_bytes) throw tooLarge();
  const decoder = new TextDecoder("utf-8", { fatal: true });
  let text = "";
  let bytes = 0;
  try {
    for await (const chunk of request.body?.values({ preventCancel: true }) ?? []) {
      bytes += chunk.length;
      if (bytes > LIMITS.body_bytes) break;
      text += decoder.decode(chunk, { stream: true });
    }
    if (bytes <= LIMITS.body_bytes) return text + decoder.decode();
  } catch {
    throw new ApiError("invalid_request", "The body is cut short, or is not UTF-8");
  }
  throw tooLarge();
}

/** An empty body counts as an empty object. */
export async function readJson(request: Request): Promise<unknown> {
  const text = await readText(request);
  try {
    return JSON.parse(text || "{}");
  } catch {
    throw new ApiError("invalid_request", "The body is not valid JSON");
  }
}

/** Throws an `ApiError` that names the first field at fault. `whole` is what to call the input. */
export function validate<Output>(schema: z.ZodType<Output>, input: unknown, whole: string): Output {
  const result = schema.safeParse(input, FIRST_FAULT);
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  const code = issue.code === "custom" && issue.params?.code === "too_large"
    ? "too_large"
    : "invalid_request";
  const joint = /^[a-z]/.test(issue.message) ? " " : ": ";
  throw new ApiError(code, `${issue.path.join(".") || whole}${joint}${issue.message}`);
}
