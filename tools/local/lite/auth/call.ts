import { z } from "zod";
import type { Keys } from "../../data_folder.ts";
import type { Database } from "../../database.ts";
import type { Tokens } from "../../tokens.ts";
import type { AuthOptions } from "./options.ts";
import type { RateLimits } from "./rate_limits.ts";
import { invalid, Refusal } from "./refusal.ts";

export type Json = Record<string, unknown>;

export interface AuthParts {
  database: Database;
  keys: Keys;
  tokens: Tokens;
  options: AuthOptions;
  /** The stack's own address, which is also the site's. */
  siteUrl: string;
  lite(request: Request): Promise<Response>;
  log(line: string): void;
}

/** One request, with all that its route needs. */
export interface Call extends AuthParts {
  limits: RateLimits;
  url: URL;
  headers: Headers;
  body: Body;
}

const text = z.string().nullish().transform((value) => value ?? "");

/** The fields that any route reads. */
const Body = z.object({
  email: text,
  phone: text,
  password: text,
  data: z.record(z.string(), z.unknown()).nullish(),
  type: text,
  token_hash: text,
  refresh_token: text,
  create_user: z.boolean().nullish(),
  gotrue_meta_security: z.object({ captcha_token: text }).nullish(),
});
export type Body = z.infer<typeof Body>;

export function parseBody(json: string): Body {
  try {
    return Body.parse(JSON.parse(json || "{}"));
  } catch (error) {
    const cause = error instanceof z.ZodError ? z.prettifyError(error) : String(error);
    throw new Refusal(400, "bad_json", `Could not parse request body as JSON: ${cause}`);
  }
}

const EMAIL = /^[\w.!#$%&'*+/=?^`{|}~-]+@[a-z0-9-]+(\.[a-z0-9-]+)+$/i;
const LONGEST_EMAIL = 255;

export function validEmail(given: string): string {
  if (!given) throw invalid("An email address is required");
  if (given.length > LONGEST_EMAIL) throw invalid("An email address is too long");
  if (!EMAIL.test(given)) throw invalid("Unable to validate email address: invalid format");
  return given.toLowerCase();
}

export function isAdmin({ headers, keys }: Call): boolean {
  return headers.get("apikey") === keys.secret_key;
}
