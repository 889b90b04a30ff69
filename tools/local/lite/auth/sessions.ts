/** What Lite's Auth does for us: it checks tokens, renews and ends sessions, and describes users. */
import { decodeJwt } from "jose";
import type { Call, Json } from "./call.ts";
import { failure, Refusal } from "./refusal.ts";

/** Lite's answer, or its refusal thrown. The caller's own headers go with the request. */
async function askLite(call: Call, path: string, init: RequestInit = {}): Promise<Json> {
  const url = `${call.siteUrl}/auth/v1/${path}`;
  const response = await call.lite(new Request(url, { headers: call.headers, ...init }));
  const body: Json = await response.json().catch(() => ({}));
  if (response.ok) return body;
  const { error_code: code, msg, message } = body;
  throw new Refusal(
    response.status,
    String(code ?? "unexpected_failure"),
    String(msg ?? message ?? "Unexpected failure"),
  );
}

/** Lite knows of no guests. */
function markingGuest(user: Json): Json {
  return { ...user, is_anonymous: user.email === "" };
}

/** The user whose token came with the request, and that token's session. */
export async function authenticate(call: Call): Promise<{ user: Json; sessionId: unknown }> {
  const user = markingGuest(await askLite(call, "user"));
  const token = call.headers.get("authorization")?.replace(/^bearer /i, "") ?? "";
  return { user, sessionId: (await call.tokens.read(token))?.session_id };
}

export async function describeUser(call: Call, id: string): Promise<Json> {
  const token = await call.tokens.sign({ sub: id, role: "authenticated" });
  const headers = { apikey: call.keys.publishable_key, authorization: `Bearer ${token}` };
  return markingGuest(await askLite(call, "user", { headers }));
}

/** The access token is signed again, so that it can be verified without asking Auth. */
export async function renewSession(call: Call, refreshToken: string): Promise<Json> {
  const session = await askLite(call, "token?grant_type=refresh_token", {
    method: "POST",
    headers: { apikey: call.keys.publishable_key },
    body: JSON.stringify({ refresh_token: refreshToken.replaceAll("\0", "?") }),
  });
  const user = markingGuest(Object(session.user));
  const accessToken = await call.tokens.sign({
    ...decodeJwt(String(session.access_token)),
    iss: `${call.url.origin}/auth/v1`,
    is_anonymous: user.is_anonymous,
  });
  return { ...session, user, access_token: accessToken };
}

/** We make the session and a refresh token, and Lite makes the rest from that. */
export async function startSession(call: Call, userId: string): Promise<Json> {
  const refreshToken = crypto.randomUUID();
  const started = await call.database.withSession((session) =>
    session.query(
      `with started as (
         insert into auth.sessions (id, user_id, aal)
         select gen_random_uuid(), id, 'aal1' from auth.users where id = $2 returning id, user_id
       )
       insert into auth.refresh_tokens (id, token, user_id, session_id)
       select gen_random_uuid(), $1, user_id, id from started returning id`,
      [refreshToken, userId],
    )
  );
  if (started.length === 0) throw failure("Database error granting user");
  return await renewSession(call, refreshToken);
}

/** With no scope, Lite would end only this session, where Supabase Auth ends them all. */
export async function signOut(call: Call): Promise<Response> {
  const query = new URLSearchParams({ scope: call.url.searchParams.get("scope") || "global" });
  await askLite(call, `logout?${query}`, { method: "POST" });
  return new Response(null, { status: 204 });
}
