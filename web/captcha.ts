/** The CAPTCHA as the site needs it, for the static build and for the local stack. */
import type { CaptchaConfig } from "./src/base/config.ts";

/** Where each provider's script, frames and styles come from. */
const SOURCES: Record<CaptchaConfig["provider"], string> = {
  turnstile: "https://challenges.cloudflare.com",
  hcaptcha: "https://hcaptcha.com https://*.hcaptcha.com",
};

/** Undefined when it is off. Throws for settings that are wrong, or only half there. */
export function captchaFrom(env: Record<string, string | undefined>): CaptchaConfig | undefined {
  const provider = env.CAPTCHA_PROVIDER?.trim();
  const siteKey = env.CAPTCHA_SITE_KEY?.trim();
  if (!provider && !siteKey) return undefined;
  if (provider !== "turnstile" && provider !== "hcaptcha") {
    throw new Error(`CAPTCHA_PROVIDER must be turnstile or hcaptcha, not "${provider ?? ""}".`);
  }
  if (!siteKey) {
    throw new Error("CAPTCHA_PROVIDER needs CAPTCHA_SITE_KEY, the widget's public key.");
  }
  if (siteKey === env.CAPTCHA_SECRET?.trim()) {
    throw new Error("CAPTCHA_SITE_KEY holds CAPTCHA_SECRET, which every visitor could read.");
  }
  return { provider, site_key: siteKey };
}

/** `index.html`, with the provider added to its content policy. */
export function allowingCaptcha(page: string, { provider }: CaptchaConfig): string {
  const sources = SOURCES[provider];
  return page.replace(
    "style-src 'self'",
    `script-src 'self' ${sources}; frame-src 'self' ${sources}; style-src 'self' ${sources}`,
  );
}
