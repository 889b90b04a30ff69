/** The real script, on small trees with one fault each. */
import assert from "node:assert/strict";
import { dirname, join } from "node:path";
import { PROJECT_DIR } from "../../tools/local/paths.ts";
import { launch, temporaryFolder } from "../support/process.ts";

const SOUND = {
  "shared/base/text.ts": "export type Text = string;",
  "shared/canvases/mod.ts": 'import "../base/text.ts";',
  "shared/draft/fields.ts": "export type Fields = string[];",
  "shared/contract/messages.ts": 'export type { Fields } from "../draft/fields.ts";',
  "shared/store/rpc.ts": '// import "../client/mod.ts";\nconst text = `import "../client/mod.ts"`;',
  "shared/operations/turn.ts": 'import "../canvases/mod.ts"; import "../store/rpc.ts";',
  "shared/transports/http/handler.ts": 'import "../../store/rpc.ts";',
  "shared/transports/rest/turn.ts": 'import "../../operations/turn.ts";',
  "shared/client/mod.ts":
    'import "../contract/messages.ts"; import type { Fields } from "../draft/fields.ts";',
  "supabase/functions/turn/index.ts": 'import "../../../shared/transports/rest/turn.ts";',
  "tools/script.ts": 'import "../shared/canvases/mod.ts";',
  "web/src/ui/button.tsx": "export const Button = () => <button />;",
  "web/src/main.tsx": 'import "./ui/button.tsx"; import "../../shared/client/mod.ts";',
};

async function check(planted: Record<string, string>) {
  await using folder = await temporaryFolder();
  for (const [path, text] of Object.entries({ ...SOUND, ...planted })) {
    await Deno.mkdir(dirname(join(folder.path, path)), { recursive: true });
    await Deno.writeTextFile(join(folder.path, path), text);
  }
  const args = ["run", "-A", "tools/house/main.ts", folder.path];
  return await launch(Deno.execPath(), { args, cwd: PROJECT_DIR, env: { NO_COLOR: "1" } }).ended();
}

/** What is planted, then the one rule that it breaks and the lines under that rule. */
const FAULTS: Record<string, [Record<string, string>, RegExp, ...string[]]> = {
  "a circle of files, by a type, a re-export and a dynamic import": [
    {
      "shared/base/a.ts": 'import type { B } from "./b.ts";',
      "shared/base/b.ts": 'export * from "./c.ts";',
      "shared/base/c.ts": 'export const load = () => import("./a.ts");',
    },
    /^No circle of files/,
    "shared/base/a.ts imports shared/base/b.ts",
    "shared/base/b.ts imports shared/base/c.ts",
    "shared/base/c.ts imports shared/base/a.ts",
  ],
  "a circle of folders deep down, with none of files": [
    {
      "web/src/views/canvas/chat/chat.tsx": 'import "../editor/ranges.ts";',
      "web/src/views/canvas/chat/actions.ts": "",
      "web/src/views/canvas/editor/editor.tsx": 'import "../chat/actions.ts";',
      "web/src/views/canvas/editor/ranges.ts": "",
    },
    /^No circle of folders: web\/src\/views\/canvas\/chat\/ → web\/src\/views\/canvas\/editor\/ →/,
    "web/src/views/canvas/chat/chat.tsx imports web/src/views/canvas/editor/ranges.ts",
    "web/src/views/canvas/editor/editor.tsx imports web/src/views/canvas/chat/actions.ts",
  ],
  "a circle between a file and the folder beside it": [
    {
      "shared/coach/input.ts": 'import "./model/plan.ts";',
      "shared/coach/model/plan.ts": "",
      "shared/coach/model/prompt.ts": 'import "../input.ts";',
    },
    /^No circle of folders/,
    "shared/coach/input.ts imports shared/coach/model/plan.ts",
    "shared/coach/model/prompt.ts imports shared/coach/input.ts",
  ],
  "an upward import in shared/": [
    { "shared/model/ask.ts": 'export type Rpc = typeof import("../store/rpc.ts");' },
    /^In shared\/ an entry imports only from those before it/,
    "shared/model/ask.ts imports shared/store/rpc.ts",
  ],
  "an upward import in web/src/": [
    { "web/src/base/hooks.ts": 'import "../ui/button.tsx";' },
    /^In web\/src\/ an entry imports only from those before it/,
    "web/src/base/hooks.ts imports web/src/ui/button.tsx",
  ],
  "an undeclared folder or file": [
    { "shared/utils/misc.ts": "", "shared/time.ts": "" },
    /^Each entry of shared\/ has its place/,
    "shared/time.ts is not declared",
    "shared/utils/ is not declared",
  ],
  "a canvas imported by the engine or the workspace": [
    {
      "shared/coach/prompt.ts": 'import "../canvases/mod.ts";',
      "web/src/views/sheet.ts": 'import type {} from "../../../shared/canvases/mod.ts";',
    },
    /^Only operations\/ and transports\/ import canvases\//,
    "shared/coach/prompt.ts imports shared/canvases/mod.ts",
    "web/src/views/sheet.ts imports shared/canvases/mod.ts",
  ],
  "a canvas that reaches the workspace through an operation": [
    { "web/src/views/sheet.ts": 'import "../../../shared/operations/turn.ts";' },
    /^The workspace gets its definitions from the server/,
    "web/src/views/sheet.ts imports shared/operations/turn.ts, which imports shared/canvases/mod.ts",
  ],
  "a transport that goes round operations/": [
    { "shared/transports/ag_ui/run.ts": 'import "../../store/rpc.ts";' },
    /^A transport goes through operations\//,
    "shared/transports/ag_ui/run.ts imports shared/store/rpc.ts",
  ],
  "the engine in the client's bundle": [
    {
      "shared/client/turns.ts": 'import "../store/rpc.ts";',
      "shared/contract/messages.ts": 'import "../draft/fields.ts";',
    },
    /^At run time client\/ imports only base\/ and contract\//,
    "shared/client/mod.ts imports shared/contract/messages.ts, which imports shared/draft/fields.ts",
    "shared/client/turns.ts imports shared/store/rpc.ts",
  ],
  "a script imported by a function": [
    { "supabase/functions/info/index.ts": 'import "../../../tools/script.ts";' },
    /^Nothing in shared\/ or supabase\/ imports tools\//,
    "supabase/functions/info/index.ts imports tools/script.ts",
  ],
};

Deno.test("the import check passes a sound tree", async () => {
  assert.deepEqual(await check({}), { code: 0, output: "Checked 11 imports\n" });
});

for (const [name, [planted, rule, ...lines]] of Object.entries(FAULTS)) {
  Deno.test(`the import check fails ${name}`, async () => {
    const { code, output } = await check(planted);
    const [first, ...rest] = output.trim().split("\n").map((line) => line.trim());
    assert.match(first, rule);
    assert.deepEqual([code, rest], [1, lines]);
  });
}

Deno.test("the import check fails a file whose imports it cannot read", async () => {
  const { code, output } = await check({ "shared/base/broken.ts": "import {{ from" });
  assert.equal(code, 1);
  assert.match(output, /^Every file can be parsed\n {2}shared\/base\/broken\.ts: /);
});
