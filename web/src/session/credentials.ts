/** Everything that the owner asks of Auth. Each function throws what `describe` can put in words. */
import { AuthApiError, type Session, type UserAttributes } from "@supabase/supabase-js";
import { hasAuthCode } from "../base/auth_problems.ts";
import type { Backend } from "./backend.ts";

export interface Credentials {
  email: string;
  password: string;
}

/** Where a link in an email leads: the canvas, invitation or desk that is open, or else the start. */
function returnAddress(): string {
  const { origin, pathname } = location;
  return origin + (/^\/(canvas|join|desk)(\/|$)/.test(pathname) ? pathname : "/");
}

function isSameAddress(first: string, second: string = ""): boolean {
  return first.toLowerCase() === second.toLowerCase();
}

export async function startAsGuest({ identity, captcha }: Backend): Promise<void> {
  const options = { captchaToken: await captcha.token() };
  const { data, error } = await identity.aside((auth) => auth.signInAnonymously({ options }));
  if (error?.status === 429) {
    throw new Error(
      "Too many guests have started from your network in the last hour. Try again later or on " +
        "mobile data, or sign in or create an account",
      { cause: error },
    );
  }
  if (!data.session) throw error;
  // Another tab may have been quicker, and have a canvas by now.
  await identity.accessToken();
  if (!identity.state.account) identity.enter(data.session);
}

async function sessionFor({ identity, captcha }: Backend, given: Credentials): Promise<Session> {
  const options = { captchaToken: await captcha.token() };
  const { data, error } = await identity.aside((auth) =>
    auth.signInWithPassword({ ...given, options })
  );
  if (error) throw error;
  return data.session;
}

export async function signIn(backend: Backend, given: Credentials): Promise<void> {
  const session = await sessionFor(backend, given).catch((error) => {
    // Until a guest's address is confirmed, Auth knows no account by it.
    const { email, newEmail } = backend.identity.state.account ?? {};
    const isWaiting = !email && isSameAddress(given.email, newEmail);
    if (!isWaiting || !hasAuthCode(error, "invalid_credentials")) throw error;
    throw new AuthApiError("Email not confirmed", 400, "email_not_confirmed");
  });
  await backend.move.enter(session);
}

async function updateUser({ identity }: Backend, attributes: UserAttributes): Promise<void> {
  // An address that was given up can be asked for again.
  const data = attributes.email ? { ...attributes.data, dropped_email: null } : attributes.data;
  const { error } = await identity.asUser((auth) =>
    auth.updateUser({ ...attributes, data }, { emailRedirectTo: returnAddress() })
  );
  if (error) throw error;
}

/** Sends the link that makes this the user's address. It also corrects one that is waiting. */
export async function changeAddress(backend: Backend, email: string): Promise<void> {
  await unlessSent(backend, email, updateUser(backend, { email }));
}

/** Auth cannot take a change of address back, so the user's metadata tells every device. */
export async function dropNewAddress(backend: Backend): Promise<void> {
  await updateUser(backend, { data: { dropped_email: backend.identity.state.account?.newEmail } });
}

/** An earlier try may have got through although its answer did not, and Auth then refuses a second. */
async function unlessSent(backend: Backend, email: string, sending: Promise<void>): Promise<void> {
  try {
    await sending;
  } catch (error) {
    await backend.identity.recheck().catch(() => {});
    const { account } = backend.identity.state;
    const isSent = hasAuthCode(error, "over_email_send_rate_limit") &&
      /\d+ seconds/.test(String(error)) && isSameAddress(email, account?.newEmail);
    if (!isSent) throw error;
  }
}

/** A guest keeps their user id, and so their canvases. */
async function upgradeGuest(backend: Backend, { email, password }: Credentials): Promise<void> {
  try {
    await updateUser(backend, { email, password });
  } catch (error) {
    // An earlier try has set it.
    if (hasAuthCode(error, "same_password")) return await updateUser(backend, { email });
    // Some versions of Auth take a password only once the address is confirmed.
    const isEarly = hasAuthCode(error, "validation_failed") && /anonymous/i.test(String(error));
    if (!isEarly) throw error;
    await updateUser(backend, { email, data: { needs_password: true } });
    if (backend.identity.state.account?.email) await setPassword(backend, password);
  }
}

export async function signUp(backend: Backend, given: Credentials): Promise<void> {
  const { identity, captcha, move, waitingMail } = backend;
  if (identity.state.account) {
    await unlessSent(backend, given.email, upgradeGuest(backend, given));
    return waitingMail.expect(undefined);
  }
  const options = { captchaToken: await captcha.token(), emailRedirectTo: returnAddress() };
  const { data, error } = await identity.aside((auth) => auth.signUp({ ...given, options }));
  if (error) throw error;
  if (data.session) return await move.enter(data.session);
  // For an address that is taken, Auth sends nothing and answers with a made-up user.
  if (data.user?.identities?.length === 0) {
    throw new AuthApiError("User already registered", 422, "user_already_exists");
  }
  waitingMail.expect(given.email);
}

export async function resendLink(backend: Backend, email: string): Promise<void> {
  const { identity, captcha } = backend;
  // Auth's own resend finds a user by their present address, which a guest lacks.
  if (isSameAddress(email, identity.state.account?.newEmail)) {
    return await updateUser(backend, { email });
  }
  const options = { captchaToken: await captcha.token(), emailRedirectTo: returnAddress() };
  const { error } = await identity.aside((auth) => auth.resend({ type: "signup", email, options }));
  if (error) throw error;
}

export async function sendReset({ identity, captcha }: Backend, email: string): Promise<void> {
  const options = { captchaToken: await captcha.token(), redirectTo: returnAddress() };
  const { error } = await identity.aside((auth) => auth.resetPasswordForEmail(email, options));
  if (error) throw error;
}

/** For someone who has just shown, by a link, that the account is theirs. */
export async function setPassword(backend: Backend, password: string): Promise<void> {
  const data = { needs_password: null };
  try {
    await updateUser(backend, { password, data });
  } catch (error) {
    if (!hasAuthCode(error, "same_password")) throw error;
    await updateUser(backend, { data });
  }
}

/** The new session proves the old password, and is recent enough for any project's settings. */
export async function changePassword(
  backend: Backend,
  current: Credentials,
  password: string,
): Promise<void> {
  const session = await sessionFor(backend, current).catch((error) => {
    if (!hasAuthCode(error, "invalid_credentials")) throw error;
    throw new Error("That isn't your current password");
  });
  if (session.user.id !== backend.identity.state.account?.id) return;
  backend.identity.enter(session);
  await updateUser(backend, { password, current_password: current.password });
}
