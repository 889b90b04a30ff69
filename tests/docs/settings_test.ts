import assert from "node:assert/strict";
import { join } from "node:path";
import { parseEnv } from "node:util";
import { readSettings } from "../../shared/base/settings.ts";
import { PROJECT_DIR } from "../../tools/local/paths.ts";
import { stackOptionsFrom } from "../../tools/local/settings.ts";
import { examplesIn, PAGES } from "./pages.ts";

/** With the model and tracing on, every setting is read. Nothing here is ever called. */
const BASE = {
  SUPABASE_URL: "http://127.0.0.1",
  SUPABASE_SERVICE_ROLE_KEY: "key",
  OPENAI_API_KEY: "key",
  OTEL_EXPORTER_OTLP_ENDPOINT: "http://127.0.0.1",
};

function settingsFrom(given: object, read = new Set()) {
  const env = new Proxy({ ...BASE, ...given }, { get: (all, name) => read.add(name) && all[name] });
  const { functionEnv: _, ...local } = stackOptionsFrom(env);
  return { ...readSettings((name) => env[name]), local };
}

const NAMES = new Set<string>();
const DEFAULTS = settingsFrom({}, NAMES);
const ROWS = PAGES.find(({ name }) => name === "docs/settings.md").all("table")
  .flatMap(({ rows }) => rows).map((cells) => cells.map(({ text }) => text.replaceAll("`", "")));

Deno.test("the settings page has each variable that the code reads, once, and no other", () => {
  assert.deepEqual(ROWS.map(([name]) => name).sort(), [...NAMES].sort());
});

Deno.test("setting a variable to its documented default changes nothing", () => {
  for (const [name, value] of ROWS.filter(([, value]) => value)) {
    assert.deepEqual(settingsFrom({ [name]: value }), DEFAULTS, name);
  }
});

Deno.test("the docs' settings and .env.example are real, and their values are accepted", () => {
  const file = Deno.readTextFileSync(join(PROJECT_DIR, ".env.example"));
  assert.deepEqual({ ...parseEnv(file) }, {}, "a plain copy must change nothing");
  const example = { where: ".env.example", text: file.replace(/^# (?=\w+=)/gm, "") };
  for (const { where, text } of [example, ...examplesIn("dotenv")]) {
    const env = parseEnv(text);
    assert.ok(Object.keys(env).length > 0, where);
    for (const name of Object.keys(env)) assert.ok(NAMES.has(name), `${where}: ${name}`);
    settingsFrom(env);
  }
});
