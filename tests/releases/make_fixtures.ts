/**
 * Made everything in 13b6d38/, with that release's own code and none of today's:
 *
 *   mkdir ../release && git archive 13b6d38 | tar -x -C ../release
 *   (cd ../release && deno install --frozen)
 *   deno run -A --config ../release/deno.json tests/releases/make_fixtures.ts ../release
 *
 * The people are invented, and the keys and the password open nothing but this data folder.
 */
import { execFileSync } from "node:child_process";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { brotliCompressSync, constants } from "node:zlib";
import * as z from "zod";

const checkout = resolve(Deno.args[0]);
const load = (path: string) => import(pathToFileURL(join(checkout, path)).href);
const fixture = (name: string) => join(import.meta.dirname!, "13b6d38", name);
const writeJson = (name: string, value: unknown) =>
  Deno.writeTextFile(fixture(name), JSON.stringify(value, null, 2) + "\n");

const { ANSWERS } = await load("tests/support/answers.ts");
const { draftOf, Owner, SECTION_IDS } = await load("tests/support/api.ts");
const { furnish } = await load("tests/support/furnish.ts");
const { startTestStack } = await load("tests/support/stack.ts");
const { readBack } = await load("tests/fixtures/read_back.ts");

/** Answers the worksheet coach until it asks for `place`. */
async function talkUntil(owner, place: string) {
  const say = (message: string) => owner.say(message, { coach: "worksheet" });
  await say("Hello");
  while (owner.asking !== place) {
    const { kind, section_id, field_id } = owner.reply.asking;
    const answer = ANSWERS[section_id][field_id] ?? "Odile";
    await say(kind === "rating" ? "5" : answer);
  }
}

async function recordOf(owner) {
  const { id, docId, threadId } = owner;
  const stored = await readBack(owner);
  const { sections } = await owner.expectOk("GET", `documents/${docId}`);
  const { fields } = await owner.expectOk("GET", `shared-canvas/${stored.link}`);
  return {
    id,
    docId,
    threadId,
    stored,
    drafts: sections.map(({ draft }) => draft),
    shared: fields,
  };
}

async function makeOwners(stack) {
  const user = await stack.guest();
  const guest = new Owner(stack, user);
  await talkUntil(guest, "pain_1.cost");
  const tools = `canvas-tools/${guest.docId}`;
  await guest.expectOk("PUT", `${tools}/copy/pitch`, { text: "I plan refits.", base_version: 0 });
  await guest.expectOk("POST", `${tools}/share`, {});
  const { access_token, refresh_token } = (await user.supabase.auth.getSession()).data.session;

  const { email, password, ...account } = await stack.signUp();
  const member = await furnish(stack, account);
  await member.expectOk("POST", `canvas-tools/${member.docId}/copy/email`, { coach: "worksheet" });
  return {
    publishableKey: stack.publishableKey,
    secretKey: stack.secretKey,
    guest: { ...await recordOf(guest), access_token, refresh_token },
    member: { ...await recordOf(member), email, password },
  };
}

async function makeExport(stack) {
  const owner = new Owner(stack);
  owner.docId = (await owner.expectOk("POST", "documents", { title: "Café 東京" })).doc_id;
  for (const id of SECTION_IDS) {
    const content = draftOf(id, id === "interview" ? { preferred_name: "Odile 🚀" } : {});
    if (id === "icp") {
      content.content[1].content[0].marks = [{ type: "bold" }];
      content.content.push(
        { type: "heading", attrs: { level: 2 }, content: [{ type: "text", text: "To ask" }] },
        { type: "paragraph", content: [{ type: "text", text: "Is <5k *really* the budget?" }] },
      );
    }
    await owner.save(id, { content, status: "done", score: 4 });
  }
  return await owner.exported("json");
}

const dataDir = await Deno.makeTempDir();
{
  await using stack = await startTestStack({ model: true, dataDir });
  await writeJson("owners.json", await makeOwners(stack));
  await Deno.writeTextFile(fixture("export.json"), await makeExport(stack));
}
const tar = execFileSync("tar", ["-c", "--owner=0", "--group=0", "-C", dataDir, "."], {
  maxBuffer: 2 ** 28,
});
// A wide window, since most of the folder is three copies of Postgres's catalogue.
const params = { [constants.BROTLI_PARAM_LGWIN]: 24, [constants.BROTLI_PARAM_QUALITY]: 9 };
await Deno.writeFile(fixture("data.tar.br"), brotliCompressSync(tar, { params }));
await Deno.remove(dataDir, { recursive: true });

// The command of that release's tools/package/build_client.ts.
const bundle = ["bundle", "--platform=browser", "shared/client/mod.ts"];
await Deno.writeFile(
  fixture("client.js"),
  execFileSync(Deno.execPath(), bundle, { cwd: checkout }),
);

// The client's types were inferred from these schemas. As inputs, they allow for new keys.
const contract = Object.assign(
  {},
  ...await Promise.all(
    ["documents", "messages", "tools"].map((name) => load(`shared/contract/${name}.ts`)),
  ),
);
const answers = Object.entries(contract).filter(([name]) => !name.endsWith("Request"));
await Deno.writeTextFile(
  fixture("types.json"),
  JSON.stringify(
    Object.fromEntries(
      answers.map(([name, schema]) => [name, z.toJSONSchema(schema, { io: "input" })]),
    ),
  ),
);
