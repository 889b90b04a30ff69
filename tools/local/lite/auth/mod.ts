/**
 * Supabase Auth's API. Lite has no guests, CAPTCHA, rate limits or admin API, and sends its mail
 * while it holds the database, so the routes are ours and Lite keeps the sessions.
 */
import { answerUncaught } from "../database_errors.ts";
import { deleteUser, getUser } from "./admin.ts";
import { recover, resend, sendSignInLink } from "./ask_for_link.ts";
import { type AuthParts, type Call, type Json, parseBody } from "./call.ts";
import { grant } from "./grant.ts";
import { createRateLimits } from "./rate_limits.ts";
import { Refusal } from "./refusal.ts";
import { authenticate, signOut } from "./sessions.ts";
import { signUp } from "./sign_up.ts";
import { updateUser } from "./update_user.ts";
import { openLink, verifyTokenHash } from "./verify.ts";

type Route = (call: Call) => Promise<Json | Response> | Json;

/** What is asked for with no API key. */
const OPEN_ROUTES: Record<string, Route> = {
  "GET /.well-known/jwks.json": ({ tokens }) => ({ ...tokens.jwks }),
  "GET /verify": openLink,
};

const ROUTES: Record<string, Route> = {
  ...OPEN_ROUTES,
  "GET /health": ({ lite, url, headers }) => lite(new Request(url, { headers })),
  "GET /settings": ({ options }) => ({
    external: { anonymous_users: true, email: true, phone: false },
    disable_signup: false,
    mailer_autoconfirm: !options.confirmEmail,
  }),
  "POST /signup": signUp,
  "POST /token": grant,
  "POST /logout": signOut,
  "GET /user": async (call) => (await authenticate(call)).user,
  "PUT /user": updateUser,
  "POST /recover": recover,
  "POST /resend": resend,
  "POST /otp": sendSignInLink,
  "POST /verify": verifyTokenHash,
  "GET /admin/users/{id}": getUser,
  "DELETE /admin/users/{id}": deleteUser,
};

function routeOf({ keys }: AuthParts, request: Request, url: URL): Route {
  const path = url.pathname.replace("/auth/v1", "").replace(/(?<=^\/admin\/users\/)[^/]+$/, "{id}");
  const name = `${request.method} ${path}`;
  const key = request.headers.get("apikey") ?? url.searchParams.get("apikey");
  if (!OPEN_ROUTES[name] && key !== keys.publishable_key && key !== keys.secret_key) {
    throw new Refusal(401, "no_authorization", key ? "Invalid API key" : "No API key found");
  }
  if (!ROUTES[name]) throw new Refusal(404, "not_found", `The local Auth has no ${name}`);
  return ROUTES[name];
}

/** The handler for /auth/v1. */
export function createAuth(parts: AuthParts): (request: Request) => Promise<Response> {
  const limits = createRateLimits(parts.options);
  return async (request) => {
    try {
      const url = new URL(request.url);
      const route = routeOf(parts, request, url);
      const body = parseBody(await request.text());
      const answer = await route({ ...parts, limits, url, headers: request.headers, body });
      return answer instanceof Response ? answer : Response.json(answer);
    } catch (error) {
      return error instanceof Refusal ? error.toResponse() : answerUncaught(error as Error);
    }
  };
}
