import assert from "node:assert/strict";
import { join } from "node:path";
import { parse } from "smol-toml";
import { supabase } from "../../tools/deploy/supabase_cli.ts";
import { listFunctions } from "../../tools/local/functions/mod.ts";
import { DENO_CONFIG, FUNCTIONS_DIR, PROJECT_DIR } from "../../tools/local/paths.ts";
import { outputOf } from "../../tools/local/run_deno.ts";

const importsOf = (file: string) => JSON.parse(Deno.readTextFileSync(file)).imports;

Deno.test("the Supabase CLI accepts config.toml", async () => {
  assert.match(outputOf(await supabase(["config", "validate"])), /is valid/);
});

Deno.test("config.toml gives every function the import map and no gateway check", () => {
  const { functions } = parse(Deno.readTextFileSync(join(PROJECT_DIR, "supabase/config.toml")));
  const settings = { verify_jwt: false, import_map: "./functions/import_map.json" };
  assert.deepEqual(
    structuredClone(functions),
    Object.fromEntries(listFunctions(FUNCTIONS_DIR).map((name) => [name, settings])),
  );
});

Deno.test("the functions' import map has the versions that the tests run with", () => {
  const tested = importsOf(DENO_CONFIG);
  for (const [name, target] of Object.entries(importsOf(join(FUNCTIONS_DIR, "import_map.json")))) {
    const root = tested[name.replace(/\/$/, "")];
    assert.equal(target, name.endsWith("/") ? `${root.replace("npm:", "npm:/")}/` : root);
  }
});
