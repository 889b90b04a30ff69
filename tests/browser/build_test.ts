import assert from "node:assert/strict";
import { publicConfig } from "../../web/build.ts";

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
