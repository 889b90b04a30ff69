/** Follows docs/canvases.md to the letter, in a copy of the project. */
import assert from "node:assert/strict";
import { appendFileSync, cpSync } from "node:fs";
import { join } from "node:path";
import { DENO_CONFIG, PROJECT_DIR } from "../../tools/local/paths.ts";
import { runDeno } from "../../tools/local/run_deno.ts";
import { EXAMPLES } from "../docs/pages.ts";
import { fieldsOfDocument, newCanvas } from "../features/support.ts";
import { ANSWERS } from "../support/answers.ts";
import {
  answersFor,
  fill,
  finishWithModel,
  finishWithWorksheet,
  ownerOf,
} from "../support/canvas_types.ts";
import { temporaryFolder } from "../support/process.ts";
import { startTestStack } from "../support/stack.ts";

const [FILE, LINE, MISTAKE] = EXAMPLES.filter(({ page }) => page === "docs/canvases.md").map((
  { text },
) => text);
const definition = JSON.parse(FILE);
const answers = answersFor(definition);

async function projectWith(file: string) {
  const folder = await temporaryFolder();
  for (const part of ["shared", "supabase/functions", "tools/local", "web/captcha.ts"]) {
    cpSync(join(PROJECT_DIR, part), join(folder.path, part), { recursive: true });
  }
  const canvases = join(folder.path, "shared/canvases");
  await Deno.writeTextFile(join(canvases, "referral_ask.json"), file);
  // Someone who has followed the page has the line already.
  const list = join(canvases, "list.ts");
  if (!Deno.readTextFileSync(list).includes(LINE)) appendFileSync(list, `${LINE}\n`);
  return folder;
}

Deno.test({
  name:
    "a fourth canvas, from one file and one line, is finished, checked, shared, exported and imported",
  sanitizeOps: false,
  sanitizeResources: false,
  async fn() {
    assert.equal(LINE.split("\n").length, 1);
    await using project = await projectWith(FILE);
    const functionsDir = join(project.path, "supabase/functions");
    await using stack = await startTestStack({ functionsDir, model: true });

    const { owner, client, id } = await ownerOf(stack, "referral-ask");
    assert.ok(
      (await client.listDefinitions()).definitions.some(({ title }) => title === "Referral Ask"),
    );
    await finishWithWorksheet(owner, answers);
    const document = await client.getDocument(id);
    assert.deepEqual([document.progress, fieldsOfDocument(document)], [
      { done: 3, total: 3 },
      answers,
    ]);

    const { link } = await client.tools.share(id);
    const { shortlist: _, ...shown } = answers;
    assert.deepEqual((await client.tools.openShared(link!.token)).fields, shown);
    assert.equal(
      (await client.tools.writeCopy(id, "message", { coach: "worksheet" })).text,
      [
        "Hello [first name],",
        "Here is who I am hoping to meet. The owner of a small bakery. They might say:",
        ...answers.wanted.signs.map((sign) => `- ${sign}`),
        "Here is what I can offer them. A free 20-minute look at their costs.",
      ].join("\n"),
    );

    assert.match(await owner.exported("html"), /Shortlist \(private\)/);
    for (const format of ["json", "markdown"]) {
      const copy = await ownerOf(stack, "referral-ask");
      const read = await copy.client.tools.import(copy.id, { text: await owner.exported(format) });
      assert.deepEqual([read.read_by, fieldsOfDocument(read.document)], ["export", answers]);
    }

    assert.deepEqual((await client.tools.check(id)).findings, []);
    await fill(owner, definition, { first_step: { gift: `A look. ${answers.shortlist.clients}` } });
    const { findings } = await client.tools.check(id);
    assert.deepEqual(findings.map(({ kind }) => kind), ["untimed_step", "repeats_private"]);

    const origin = await newCanvas(stack, ANSWERS);
    const coached = await ownerOf(stack, "referral-ask", { from_doc_id: origin.id }, origin.owner);
    assert.equal((await coached.owner.fields("wanted")).person, ANSWERS.icp.role);
    await finishWithModel(stack, coached.owner, answers);
    assert.deepEqual([coached.owner.asking, coached.owner.reply.progress.done], ["nothing", 3]);
    assert.ok(stack.model.requests[0].prompt.includes(definition.brief.role));
  },
});

Deno.test("a mistake stops the start and the check, in the words that the page gives", async () => {
  await using project = await projectWith(
    FILE.replace('["first_step.gift"]', '["first_step.present"]'),
  );
  for (const script of ["main.ts", "definitions.ts"]) {
    const path = join(project.path, "tools/local", script);
    const { success, stderr } = await runDeno(["run", "-Aq", "--config", DENO_CONFIG, path]);
    assert.deepEqual([success, stderr.trim()], [false, MISTAKE]);
  }
});

Deno.test("a file that is not JSON is named, with the line", async () => {
  await using project = await projectWith(FILE.replace('"Referral Ask",', '"Referral Ask"'));
  const path = join(project.path, "tools/local/definitions.ts");
  const { stderr } = await runDeno(["run", "-Aq", "--config", DENO_CONFIG, path]);
  assert.match(stderr, /^shared\/canvases\/referral_ask.json is not JSON.*line 4/);
});
