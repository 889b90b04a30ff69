import assert from "node:assert/strict";
import { publicConfig } from "../../web/build.ts";
import { allowingCaptcha } from "../../web/captcha.ts";

Deno.test("the static build publishes a publishable key, and refuses a secret one", () => {
  const SUPABASE_URL = "https://project.example.com";
  const withKey = (key: string) => () =>
    publicConfig({ SUPABASE_URL, SUPABASE_PUBLISHABLE_KEY: key });
  const legacy = (role: string) => `head.${btoa(JSON.stringify({ role }))}.signature`;
  for (const key of ["sb_publishable_a", legacy("anon")]) {
    assert.deepEqual(withKey(key)(), { url: SUPABASE_URL, publishable_key: key });
  }
  for (const key of ["sb_secret_a", legacy("service_role")]) assert.throws(withKey(key), /secret/);
  assert.throws(withKey(" "), /Set SUPABASE_PUBLISHABLE_KEY/);
  assert.throws(() => publicConfig({ SUPABASE_URL: "project.example.com" }), /Set SUPABASE_URL/);
});

Deno.test("the static build names a CAPTCHA's provider only when it is on", () => {
  const page = Deno.readTextFileSync(new URL("../../web/index.html", import.meta.url));
  assert.doesNotMatch(page, /cloudflare|hcaptcha/);
  for (const [provider, host] of [["turnstile", "cloudflare"], ["hcaptcha", "hcaptcha"]]) {
    const { captcha } = publicConfig({
      SUPABASE_URL: "https://project.example.com",
      SUPABASE_PUBLISHABLE_KEY: "sb_publishable_a",
      CAPTCHA_PROVIDER: provider,
      CAPTCHA_SITE_KEY: "public",
      CAPTCHA_SECRET: "secret",
    });
    assert.deepEqual(captcha, { provider, site_key: "public" });
    const allowed = allowingCaptcha(page, captcha).split(";").filter((rule) => rule.includes(host));
    assert.deepEqual(allowed.map((rule) => rule.trim().split(" ")[0]), [
      "script-src",
      "frame-src",
      "style-src",
    ]);
  }
});
