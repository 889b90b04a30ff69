import { decodeJwt } from "jose";
import type { Database } from "../database.ts";
import type { Tokens } from "../tokens.ts";
import { administerUser, type CallAuth, registerGuest, signInGuest } from "./guests.ts";

const ADMIN_USER = /^(GET|DELETE) \/auth\/v1\/admin\/users\/([0-9a-f-]{36})$/;

type Json = Record<string, unknown>;

export interface AuthParts {
  database: Database;
  tokens: Tokens;
  secretKey: string;
  lite(request: Request): Promise<Response>;
}

function jsonOf(message: Request | Response): Promise<Json> {
  return message.clone().json().then(Object, () => ({}));
}

async function answer(
  { database, secretKey, lite }: AuthParts,
  request: Request,
): Promise<Response> {
  const callAuth: CallAuth = (method, path, body) =>
    lite(
      new Request(new URL(`/auth/v1/${path}`, request.url), {
        method,
        headers: request.headers,
        body: JSON.stringify(body),
      }),
    );
  const route = `${request.method} ${new URL(request.url).pathname}`;
  const [, adminMethod, userId] = ADMIN_USER.exec(route) ?? [];
  if (userId && request.headers.get("apikey") === secretKey) {
    return administerUser(database, adminMethod, userId);
  }
  const body = await jsonOf(request);
  if (route === "PUT /auth/v1/user" && body.email) {
    const user = await jsonOf(await callAuth("GET", "user"));
    if (user.email === "") return registerGuest(database, callAuth, String(user.id), body);
  }
  const response = await lite(request);
  const wantsGuest = route === "POST /auth/v1/signup" && !body.password &&
    response.headers.get("x-sb-error-code") === "anonymous_provider_disabled";
  return wantsGuest ? signInGuest(database, callAuth, body.data) : response;
}

/** Lite's Auth API, with guests, and with tokens that can be verified without asking it. */
export async function serveAuth(parts: AuthParts, request: Request): Promise<Response> {
  const url = new URL(request.url);
  if (request.method === "GET" && url.pathname === "/auth/v1/.well-known/jwks.json") {
    return Response.json(parts.tokens.jwks);
  }
  const response = await answer(parts, request);
  const body = await jsonOf(response);
  const user: Json = Object(body.user ?? body);
  if (!response.ok || !("is_anonymous" in user)) return response;

  user.is_anonymous = user.email === "";
  if (typeof body.access_token === "string") {
    body.access_token = await parts.tokens.sign({
      ...decodeJwt(body.access_token),
      iss: `${url.origin}/auth/v1`,
      is_anonymous: user.is_anonymous,
    });
  }
  const headers = new Headers(response.headers);
  headers.delete("content-length");
  return Response.json(body, { status: response.status, headers });
}
