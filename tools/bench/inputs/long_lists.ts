/** Lists that would take minutes to make through the routes, made by copying a row in SQL. */
import { LIMITS } from "../../../shared/base/limits.ts";
import { payloads } from "../../../shared/contract/payloads.ts";
import { CANVAS, type Owner } from "./owner.ts";

export const REVISIONS = 100;

/** A thread of 12, 120 or 1,200 turns. Each reply repeats the message that it answers. */
export function longThread(owner: Owner): Promise<string> {
  return owner.once("long thread", async () => {
    const thread = await owner.thread(await owner.empty(), payloads.carryOn);
    const length = owner.amount(200, LIMITS.message_characters);
    await owner.bed.stack.sql(
      `insert into public.messages (thread_id, id, user_id, type, content, request_id, custom_data)
       select thread_id, gen_random_uuid(), user_id, type, $2, request_id, custom_data - 'payload'
       from public.messages, generate_series(1, $3::integer) turn
       where thread_id = $1::uuid order by turn, position`,
      [thread, owner.shape.text(length), owner.amount(12, 1200)],
    );
    return thread;
  });
}

/** A document whose first section has a full page of revisions. */
export function manyRevisions(owner: Owner): Promise<string> {
  return owner.once("revisions", async () => {
    const [docId, [section]] = [await owner.empty(), CANVAS.sections];
    const path = `/documents/${docId}/sections/${section.id}`;
    await owner.fetch({ method: "PUT", path, body: { content: owner.draft(section, 0) } });
    await owner.bed.stack.sql(
      `insert into public.section_revisions (user_id, doc_id, section_id, version, author, content)
       select user_id, doc_id, section_id, copy, author, content
       from public.section_revisions, generate_series(2, $3::integer) copy
       where user_id = $1 and doc_id = $2`,
      [owner.id, docId, REVISIONS],
    );
    return docId;
  });
}

export async function manyCopyRevisions(owner: Owner, kind: string, text: string): Promise<string> {
  const docId = await owner.empty();
  await owner.bed.stack.sql(
    `insert into public.copy_revisions (user_id, doc_id, kind, version, written_by, text)
     select $1, $2, $3, version, 'user', $4 from generate_series(1, $5::integer) version`,
    [owner.id, docId, kind, text, REVISIONS],
  );
  return docId;
}

/** 5, 50 or 20,000 documents with a thread each. */
export async function manyDocuments(owner: Owner): Promise<void> {
  await owner.bed.stack.sql(
    `with made as (
       insert into public.documents (user_id, doc_id, title)
       select $1, gen_random_uuid(), $2 from generate_series(1, $3::integer) returning *)
     insert into public.threads (user_id, doc_id) select user_id, doc_id from made`,
    [owner.id, owner.text(20, LIMITS.title_characters), owner.amount(5, 20_000)],
  );
}
