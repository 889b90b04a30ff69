import { z } from "zod";
import { messageOf } from "../../startup_error.ts";
import { type Call, isAdmin } from "./call.ts";
import { failure, Refusal } from "./refusal.ts";

const SITEVERIFY = {
  turnstile: "https://challenges.cloudflare.com/turnstile/v0/siteverify",
  hcaptcha: "https://api.hcaptcha.com/siteverify",
};
const TIMEOUT_MS = 10_000;

const Verdict = z.object({ success: z.boolean(), "error-codes": z.array(z.string()).default([]) });

function disallowed(why: string): Refusal {
  return new Refusal(400, "captcha_failed", `captcha protection: request disallowed (${why})`);
}

export async function requireCaptcha(call: Call): Promise<void> {
  const { captcha } = call.options;
  if (!captcha || isAdmin(call)) return;
  const token = call.body.gotrue_meta_security?.captcha_token.trim();
  if (!token) throw disallowed("no captcha_token found");
  const verdict = await fetch(captcha.verifyUrl ?? SITEVERIFY[captcha.provider], {
    method: "POST",
    body: new URLSearchParams({ secret: captcha.secret, response: token }),
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).then(async (response) => Verdict.parse(await response.json())).catch((error) => {
    const setting = captcha.verifyUrl ? "CAPTCHA_VERIFY_URL" : "CAPTCHA_PROVIDER";
    call.log(`The service in ${setting} did not check a CAPTCHA: ${messageOf(error)}`);
    throw failure("captcha verification process failed");
  });
  if (verdict.success) return;
  const why = verdict["error-codes"].join(", ");
  if (why.includes("secret")) call.log(`The CAPTCHA's provider refuses CAPTCHA_SECRET: ${why}`);
  throw disallowed(why);
}
