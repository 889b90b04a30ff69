/** Drafts and ready copy, with their revisions and suggestions. */
import type { Stack } from "../../local/stack.ts";
import type { Ledger, SectionKey } from "../ledger.ts";
import { marksIn } from "../plan.ts";

interface Row extends SectionKey {
  version: number;
  content: string;
}

interface DraftRow extends Row {
  /** The text of each, without the passage that it rests on. */
  suggestions: string;
}

function keyOf({ doc_id, section_id }: SectionKey): string {
  return `${doc_id}/${section_id}`;
}

function auditText(ledger: Ledger, drafts: ReadonlyMap<string, DraftRow>): void {
  for (const edit of ledger.edits) {
    const isThere = drafts.get(keyOf(edit))?.content.includes(edit.mark) ?? false;
    if (isThere && edit.undone) ledger.found("lost", `the restore that undid ${edit.mark}`);
    if (!isThere && !edit.undone) {
      ledger.found("lost", `the edit ${edit.mark} is not in ${keyOf(edit)}`);
    }
  }
  for (const { mark, typed, replies: [reply] } of ledger.turns) {
    for (const { section_id, version } of reply?.custom_data.saved ?? []) {
      const draft = drafts.get(keyOf({ doc_id: reply.custom_data.doc_id, section_id }));
      if (draft && draft.version >= version && (!typed || draft.content.includes(mark))) continue;
      ledger.found("lost", `${mark} was told "saved", but is not in ${section_id}`);
    }
  }
  const marks = [...drafts.values()].flatMap(({ content }) => marksIn(content));
  for (const [mark, copies] of Map.groupBy(marks, (mark) => mark)) {
    if (copies.length > 1) {
      ledger.found("doubled", `${mark} is in the drafts ${copies.length} times`);
    }
  }
}

/** `revisions` are newest first. */
function auditRevisions(ledger: Ledger, drafts: readonly Row[], revisions: readonly Row[]): void {
  const byKey = Map.groupBy(revisions, keyOf);
  const asOf = (key: SectionKey, version: number): Row | undefined =>
    byKey.get(keyOf(key))?.find((revision) => revision.version <= version);
  for (const edit of ledger.edits) {
    if (asOf(edit, edit.version)?.content.includes(edit.mark)) continue;
    ledger.found("revisions", `the edit ${edit.mark} left none at version ${edit.version}`);
  }
  for (const { mark, replies: [reply] } of ledger.turns) {
    if (!reply) continue;
    const { doc_id, saved, changes } = reply.custom_data;
    for (const { section_id, after } of changes) {
      const version = saved.find((each) => each.section_id === section_id)?.version ?? 0;
      const revision = asOf({ doc_id, section_id }, version);
      const hasText = marksIn(String(after)).every((each) => revision?.content.includes(each));
      if (revision?.version === version && hasText) continue;
      ledger.found("revisions", `${mark} left none at version ${version} of ${section_id}`);
    }
  }
  for (const draft of drafts) {
    if ((asOf(draft, Infinity)?.content ?? "") === draft.content) continue;
    ledger.found("revisions", `${keyOf(draft)} is not as its last revision has it`);
  }
}

function auditSuggestions(ledger: Ledger, drafts: ReadonlyMap<string, DraftRow>): void {
  for (const { mark, fate, ...key } of ledger.suggestions) {
    const { suggestions = "", content = "" } = drafts.get(keyOf(key)) ?? {};
    const [waiting, written] = [suggestions, content].map((text) => text.split(mark).length - 1);
    if (waiting === Number(fate === "waiting") && written === Number(fate === "accepted")) continue;
    ledger.found(
      "suggestions",
      `${mark} is ${fate}, but ${waiting} wait and ${written} are written`,
    );
  }
}

async function auditCopy({ sql }: Stack, ledger: Ledger): Promise<void> {
  const [pieces, revisions] = await Promise.all(
    ["copy_pieces", "copy_revisions"].map((table) =>
      sql<{ doc_id: string; version: number; text: string }>(
        `select doc_id, version, text from ${table} order by version desc`,
      )
    ),
  );
  for (const [doc, told] of Map.groupBy(ledger.copy, ({ doc_id }) => doc_id)) {
    for (const { mark, version } of told) {
      // A request that is sent again writes the same text, which makes a version but no revision.
      const asOf = revisions.find((row) => row.doc_id === doc && row.version <= version);
      if (asOf?.text === mark) continue;
      ledger.found("revisions", `the copy ${mark} left none at version ${version}`);
    }
    const [last, stored] = [told[told.length - 1], pieces.find(({ doc_id }) => doc_id === doc)];
    if (stored?.version !== last.version || stored.text !== last.mark) {
      ledger.found("lost", `the copy ${last.mark}`);
    }
  }
}

export async function auditDrafts(stack: Stack, ledger: Ledger): Promise<void> {
  const columns = "doc_id, section_id, version, coalesce(content::text, '') as content";
  const drafts = await stack.sql<DraftRow>(
    `select ${columns}, jsonb_path_query_array(suggestions, '$[*].value')::text as suggestions
     from section_states`,
  );
  const revisions = await stack.sql<Row>(
    `select ${columns} from section_revisions order by version desc`,
  );
  const byKey = new Map(drafts.map((draft) => [keyOf(draft), draft]));
  auditText(ledger, byKey);
  auditRevisions(ledger, drafts, revisions);
  auditSuggestions(ledger, byKey);
  await auditCopy(stack, ledger);
}
