/** What an owner does outside a conversation. Each has its own canvas, which no coach writes to. */
import { strFromU8, unzipSync } from "fflate";
import { valueCanvas } from "../../shared/canvases/value_canvas/mod.ts";
import { sectionOf } from "../../shared/definition/definition.ts";
import { buildDocument } from "../../shared/draft/fields.ts";
import { typeMark } from "./editor.ts";
import type { ToldSuggestion } from "./ledger.ts";
import { hasCode, persist } from "./persist.ts";
import { userOf } from "./plan.ts";
import type { ChaosUser, World } from "./user.ts";

const [SECTION] = valueCanvas.sections;
const PIECE = "bio";

async function newCanvas({ ledger }: World, { identity }: ChaosUser): Promise<string> {
  return (await persist(ledger, () => identity.client.createDocument())).doc_id;
}

/** Three suggestions: one is accepted, one is rejected, and one is left waiting. */
export async function importAndDecide(world: World, user: ChaosUser): Promise<void> {
  const { ledger, saboteur } = world;
  const { client } = user.identity;
  const key = { doc_id: await newCanvas(world, user), section_id: SECTION.id };
  const told = (["accepted", "rejected", "waiting"] as const)
    .map((fate): ToldSuggestion => ({ ...key, mark: user.newMark(), fate }));
  const fields = told.map(({ mark }, index) => (
    { passage: mark, field: `${SECTION.id}.${SECTION.fields[index].id}`, value: mark }
  ));
  saboteur.scripts.set(told[2].mark, { json: { fields } });
  const text = told.map(({ mark }) => mark).join(". ");
  using _bill = ledger.bills.open(user.number);
  const answer = await persist(ledger, () => client.tools.import(key.doc_id, { text }));
  ledger.suggestions.push(...told);

  const [toAccept, toReject] = answer.fields.map(({ suggestion_id }) => suggestion_id ?? "");
  const decisions: (() => Promise<unknown>)[] = [
    () => client.resolveSuggestion(key.doc_id, SECTION.id, toAccept, { decision: "accept" }),
    () =>
      client.tools.decide(key.doc_id, {
        decisions: [{ section_id: SECTION.id, suggestion_id: toReject, decision: "reject" }],
      }),
  ];
  for (const decide of decisions) {
    // An earlier try may have decided it. The audit tells that from a suggestion that was dropped.
    await persist(ledger, decide).catch((error) => {
      if (!hasCode(error, "not_found")) throw error;
    });
  }
}

/** Two edits, and then back to the first. */
export async function restore(world: World, user: ChaosUser): Promise<void> {
  const { ledger } = world;
  const { client } = user.identity;
  const key = { doc_id: await newCanvas(world, user), section_id: SECTION.id };
  const first = await typeMark(client, ledger, { ...key, mark: user.newMark() });
  const second = await typeMark(client, ledger, { ...key, mark: user.newMark() });
  try {
    const { version } = await persist(
      ledger,
      () => client.restoreRevision(key.doc_id, SECTION.id, { version: first.version }),
    );
    second.undone = true;
    ledger.edits.push({ ...first, version });
  } catch (error) {
    if (!hasCode(error, "not_found")) throw error;
    ledger.found("revisions", `the edit ${first.mark} could not be restored`);
  }
}

/** The model writes a piece, and the owner writes over it. */
export async function writeAndEditCopy(world: World, user: ChaosUser): Promise<void> {
  const { ledger, saboteur } = world;
  const { client } = user.identity;
  const doc_id = await newCanvas(world, user);
  const [fact, written, edited] = [user.newMark(), user.newMark(), user.newMark()];
  for (const section of [SECTION, sectionOf(valueCanvas, "signature_method")]) {
    const fields = section.fields.map((
      field,
    ) => [field.id, field === SECTION.fields[0] ? fact : "Plain words"]);
    const content = buildDocument(section, Object.fromEntries(fields));
    await persist(ledger, () => client.saveSection(doc_id, section.id, { content }));
  }
  saboteur.scripts.set(fact, { json: { text: written } });
  using _bill = ledger.bills.open(user.number);
  const piece = await persist(ledger, () => client.tools.writeCopy(doc_id, PIECE));
  ledger.copy.push({ mark: written, doc_id, version: piece.version });
  const edit = { text: edited, base_version: piece.version };
  const { version } = await persist(ledger, () => client.tools.saveCopy(doc_id, PIECE, edit));
  ledger.copy.push({ mark: edited, doc_id, version });
}

/** The file must have each reply that its owner was given, once, and nothing of anyone else's. */
export async function exportAccount({ ledger }: World, user: ChaosUser): Promise<void> {
  const { blob } = await persist(ledger, () => user.identity.client.account.export());
  const files = unzipSync(await blob.bytes());
  for (const [path, bytes] of Object.entries(files)) {
    ledger.requireOwn(user.number, strFromU8(bytes), `${path} in an export`);
  }
  const ids = strFromU8(files["records/messages.jsonl"]).split("\n").filter(Boolean)
    .map((line) => JSON.parse(line).id);
  for (const { mark, replies: [reply] } of ledger.turns) {
    if (!reply || userOf(mark) !== user.number) continue;
    const copies = ids.filter((id) => id === reply.id).length;
    if (copies === 1) continue;
    ledger.found(copies ? "doubled" : "lost", `an export has the reply to ${mark} ${copies} times`);
  }
}
