/** Holds the database's own rows against what the clients were told. */
import type { Stack } from "../local/stack.ts";
import type { Ledger, ToldTurn } from "./ledger.ts";
import { marksIn } from "./plan.ts";

interface MessageRow {
  user_id: string;
  id: string;
  type: "human" | "ai";
  content: string;
  request_id: string | null;
  /** The request of the nearest earlier user message in its thread. */
  follows: string | null;
}

interface DraftRow {
  user_id: string;
  doc_id: string;
  section_id: string;
  version: number;
  content: string;
}

function keyOf({ doc_id, section_id }: { doc_id: string; section_id: string }): string {
  return `${doc_id}/${section_id}`;
}

function auditMessages(ledger: Ledger, turn: ToldTurn, rows: readonly MessageRow[]): void {
  const { mark, replies, stopped, received, typed } = turn;
  const [asked, answered] = ["human", "ai"].map((type) => rows.filter((row) => row.type === type));
  if (received && !asked.some(({ content }) => !typed || content === mark)) {
    ledger.found("lost", `the message ${mark} is not in its thread`);
  }
  if (
    replies.some((told) =>
      !answered.some(({ id, content }) => id === told.id && content === told.content)
    )
  ) {
    ledger.found("lost", `the reply to ${mark} is not stored as it was told`);
  }
  if (asked.length > 1 || answered.length > 1) {
    ledger.found("doubled", `${mark} has ${asked.length} messages and ${answered.length} replies`);
  } else if (answered.some(({ follows }) => follows !== mark)) {
    ledger.found("doubled", `${mark} was answered after a later turn had begun`);
  }
  if (stopped && answered.length > 0) {
    ledger.found("unstopped", `${mark} was stopped, yet took effect`);
  }
}

function auditDrafts(ledger: Ledger, drafts: readonly DraftRow[]): void {
  const byKey = new Map(drafts.map((draft) => [keyOf(draft), draft]));
  for (const edit of ledger.edits) {
    if (byKey.get(keyOf(edit))?.content.includes(edit.mark)) continue;
    ledger.found("lost", `the edit ${edit.mark} is not in ${keyOf(edit)}`);
  }
  for (const { mark, typed, replies: [reply] } of ledger.turns) {
    for (const { section_id, version } of reply?.custom_data.saved ?? []) {
      const draft = byKey.get(keyOf({ doc_id: reply.custom_data.doc_id, section_id }));
      if (draft && draft.version >= version && (!typed || draft.content.includes(mark))) continue;
      ledger.found("lost", `${mark} was told "saved", but is not in ${section_id}`);
    }
  }
  const marks = drafts.flatMap(({ content }) => marksIn(content));
  for (const [mark, copies] of Map.groupBy(marks, (mark) => mark)) {
    if (copies.length > 1) {
      ledger.found("doubled", `${mark} is in the drafts ${copies.length} times`);
    }
  }
}

/** `numbers` gives each user's number by their id. */
export async function audit(
  { sql }: Stack,
  ledger: Ledger,
  numbers: ReadonlyMap<string, number>,
): Promise<void> {
  const messages = await sql<MessageRow>(
    `select user_id, id, type, content, request_id, (
       select h.request_id from messages h
       where h.thread_id = m.thread_id and h.position < m.position and h.type = 'human'
       order by h.position desc limit 1) as follows
     from messages m`,
  );
  const [drafts, revisions] = await Promise.all(
    ["section_states", "section_revisions"].map((table) =>
      sql<DraftRow>(
        `select user_id, doc_id, section_id, version, coalesce(content::text, '') as content from ${table}`,
      )
    ),
  );
  const byRequest = Map.groupBy(messages, ({ request_id }) => request_id);
  for (const turn of ledger.turns) auditMessages(ledger, turn, byRequest.get(turn.mark) ?? []);
  auditDrafts(ledger, drafts);
  for (const { user_id, content } of [...messages, ...drafts, ...revisions]) {
    ledger.requireOwn(numbers.get(user_id) ?? -1, content, "a row");
  }
  const running = await sql<{ request_id: string }>(
    "select request_id from turns t where private.status_of(t) = 'running'",
  );
  for (const { request_id } of running) {
    ledger.found("stuck", `${request_id} still holds its thread`);
  }
}
