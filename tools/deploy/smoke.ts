/** `deno task smoke`: checks a deployment from end to end, and removes what it made. */
import { parseArgs } from "node:util";
import { createClient, type Session, type SupabaseClient } from "@supabase/supabase-js";
import { ApiError, newRequestId, ValueCanvasClient } from "../../shared/client/mod.ts";
import { messageOf } from "../local/startup_error.ts";
import { keysFor, type ProjectKeys, projectUrl } from "./project.ts";
import { type Check, runChecks, type SmokeContext } from "./smoke_checks.ts";

const USAGE = `Usage: deno task smoke --url URL [--origin ORIGIN] [--no-guest]

  --url URL         The project's address, such as https://REF.supabase.co.
  --origin ORIGIN   Also check that browsers on this origin may call the functions.
  --no-guest        Run as a trusted back end, for a project without anonymous sign-ins.

Keys come from SUPABASE_PUBLISHABLE_KEY and SUPABASE_SECRET_KEY, or for the local stack from its
data folder. The secret key is needed only for --no-guest, or to pass a CAPTCHA.`;

const OPTIONS = {
  url: { type: "string" },
  origin: { type: "string" },
  "no-guest": { type: "boolean" },
  help: { type: "boolean", short: "h" },
} as const;
const AUTH = { auth: { persistSession: false, autoRefreshToken: false } };
const CHECK_LIMIT_MS = 180_000;

const check: Check = async (name, work) => {
  const timeUp = Promise.withResolvers<never>();
  const timer = setTimeout(() => timeUp.reject(new Error("no answer came")), CHECK_LIMIT_MS);
  try {
    const detail = await Promise.race([work(), timeUp.promise]);
    console.log(`ok      ${name}${detail ? ` (${detail})` : ""}`);
  } catch (cause) {
    console.log(`FAILED  ${name}: ${messageOf(cause).split("\n")[0]}`);
    throw new Error("The smoke test failed.", { cause });
  } finally {
    clearTimeout(timer);
  }
};

type Caller = Pick<SmokeContext, "client" | "guest">;

/** Auth asks the secret key for no CAPTCHA. */
async function signInGuest(
  supabase: SupabaseClient,
  url: string,
  secretKey?: string,
): Promise<Session> {
  let answer = await supabase.auth.signInAnonymously();
  if (answer.error && /captcha/i.test(answer.error.message)) {
    if (!secretKey) throw new Error("The project asks for a CAPTCHA: set SUPABASE_SECRET_KEY.");
    answer = await createClient(url, secretKey, AUTH).auth.signInAnonymously();
    if (answer.data.session) answer = await supabase.auth.setSession(answer.data.session);
  }
  if (!answer.data.session) throw answer.error;
  return answer.data.session;
}

async function asGuest(
  url: string,
  keys: ProjectKeys,
  undo: AsyncDisposableStack,
): Promise<Caller> {
  const apiKey = keys.publishable_key;
  if (!apiKey) throw new Error(`Set SUPABASE_PUBLISHABLE_KEY.\n\n${USAGE}`);
  const supabase = createClient(url, apiKey, AUTH);
  let [id, accessToken] = ["", ""];
  await check("a guest signs in", async () => {
    const session = await signInGuest(supabase, url, keys.secret_key);
    [id, accessToken] = [session.user.id, session.access_token];
  });
  const client = new ValueCanvasClient({ url, apiKey, accessToken });
  undo.defer(() => check("the guest is deleted", async () => void await client.account.delete()));
  return { client, guest: { id, supabase } };
}

function asBackEnd(url: string, { secret_key: apiKey }: ProjectKeys): Caller {
  if (!apiKey) throw new Error(`--no-guest needs SUPABASE_SECRET_KEY.\n\n${USAGE}`);
  console.log("note    sign-in and Realtime are not checked without a guest");
  return { client: new ValueCanvasClient({ url, apiKey, userId: "smoke-test" }) };
}

async function smoke(): Promise<void> {
  const { values: flags } = parseArgs({ args: Deno.args, options: OPTIONS });
  if (flags.help) return console.log(USAGE);
  const url = projectUrl(flags.url, USAGE);

  await using undo = new AsyncDisposableStack();
  const keys = keysFor(url);
  const caller = flags["no-guest"] ? asBackEnd(url, keys) : await asGuest(url, keys, undo);
  const docId = `smoke-${newRequestId()}`;
  undo.defer(() =>
    check("the test's canvas is gone", () =>
      caller.client.deleteDocument(docId).catch((error) => {
        if (!(error instanceof ApiError && error.code === "not_found")) throw error;
      }))
  );
  await runChecks({ url, origin: flags.origin, docId, ...caller }, check);
}

try {
  await smoke();
  Deno.exit(0);
} catch (error) {
  console.error(error instanceof SuppressedError ? "The smoke test failed." : messageOf(error));
  Deno.exit(1);
}
