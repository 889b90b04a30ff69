import type { CaptchaOptions } from "../../tools/local/lite/auth/options.ts";

/**
 * A loopback stand-in for `siteverify`, whose form and answers Turnstile and hCaptcha share. Give
 * its `options` to a stack as `auth.captcha`. A token that starts with "solved" passes, once.
 */
export function startSiteverify(provider: CaptchaOptions["provider"] = "turnstile") {
  const secret = crypto.randomUUID();
  const used = new Set<string>();

  function errorFor(form: FormData): string | undefined {
    const token = String(form.get("response"));
    if (form.get("secret") !== secret) return "invalid-input-secret";
    if (!token.startsWith("solved")) return "invalid-input-response";
    if (used.has(token)) {
      return provider === "turnstile" ? "timeout-or-duplicate" : "already-seen-response";
    }
    used.add(token);
  }

  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    const error = errorFor(await request.formData());
    return Response.json(error ? { success: false, "error-codes": [error] } : { success: true });
  });
  const verifyUrl = `http://127.0.0.1:${server.addr.port}/siteverify`;
  return {
    options: { provider, site_key: "a-site-key", secret, verifyUrl } satisfies CaptchaOptions,
    solve: () => `solved-${crypto.randomUUID()}`,
    stop: () => server.shutdown(),
    [Symbol.asyncDispose]: () => server.shutdown(),
  };
}
