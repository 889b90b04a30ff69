export interface CaptchaConfig {
  provider: "turnstile" | "hcaptcha";
  site_key: string;
}

/** `config.json`: where the functions are. It is public. */
export interface Config {
  url: string;
  publishable_key: string;
  /** Present when Auth asks for a CAPTCHA. */
  captcha?: CaptchaConfig;
}

export async function loadConfig(): Promise<Config> {
  const response = await fetch("/config.json", { cache: "no-cache" });
  const config: Partial<Config> | null = await response.json().catch(() => null);
  if (typeof config?.url !== "string" || typeof config.publishable_key !== "string") {
    throw new Error("This site's config.json is missing, or lacks its url or publishable_key");
  }
  return { url: config.url, publishable_key: config.publishable_key, captcha: config.captcha };
}
