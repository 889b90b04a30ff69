import { draftOf, Owner, SECTION_IDS } from "./api.ts";
import type { TestStack, TestUser } from "./stack.ts";
import { company } from "./turns.ts";

export const PRIVATE_WORDS = "Zebracorn Café 你好 🚀";

const GROUP = { name: "Spring cohort", coach_name: "Ruth Okafor" };

/** Shows the canvas to a coach, whose comment "cost" suggests a wording and has the owner's reply. */
async function showToCoach(owner: Owner, coach: Owner) {
  const { group_id, invitation: { token } } = await coach.expectOk(
    "POST",
    "coaching/groups",
    GROUP,
  );
  const { access } = await owner.expectOk("POST", `coaching/invitations/${token}`, {
    name: "Jo",
    canvases: [{ doc_id: owner.docId }],
  });
  const accessId: string = access.at(-1).access_id;
  await coach.expectOk("POST", `coaching/clients/${accessId}/comments`, {
    comment_id: "cost",
    section_id: "pain_1",
    field_id: "cost",
    text: "In pounds?",
    value: "£6,000 a season",
  });
  const replies = `coaching/documents/${owner.docId}/comments/cost/replies`;
  await owner.expectOk("POST", replies, { text: "Whose pounds?" });
  return { accessId, coach: Object.assign(coach, { groupId: group_id, token }) };
}

/**
 * A canvas that has rows in every table: turns that are done and failed, approvals, revisions,
 * suggestions, a source, a sync, ready copy, both links, evidence, a version and a connection key.
 * It is shown to `coach`, or to a new one, and its owner has a group too unless they are a guest.
 * The stack needs the mock model.
 */
export async function furnish(stack: TestStack, user?: TestUser, coach?: TestUser) {
  const owner = new Owner(stack, user);
  await owner.startAt("interview", { name: "Jo", preferred_name: "Jo" }, SECTION_IDS.slice(1));
  stack.model.next(company(PRIVATE_WORDS), { status: 401 });
  await owner.say(PRIVATE_WORDS, { request_id: `done-${owner.docId}` });
  await owner.save("interview", {
    content: draftOf("interview", { company: PRIVATE_WORDS, industry: "" }),
  });
  await owner.sync("interview");
  await owner.send("Baking", { request_id: `failed-${owner.docId}` });

  const tools = `canvas-tools/${owner.docId}`;
  const { fields } = await owner.expectOk("POST", `${tools}/import`, {
    text: "Specialty: Sourdough\nOutcomes: Fuller shelves",
    coach: "worksheet",
  });
  await owner.expectOk("PUT", `${tools}/copy/pitch`, { text: PRIVATE_WORDS, base_version: 0 });
  const { link } = await owner.expectOk("POST", `${tools}/share`, {});
  const { sources } = await owner.expectOk("GET", `${tools}/sources`);
  const version = { version_id: "first", name: PRIVATE_WORDS };
  await owner.expectOk("POST", `documents/${owner.docId}/versions`, version);
  await owner.expectOk("PUT", `${tools}/voice`, { text: PRIVATE_WORDS });
  const piece = { kind: "own-post", title: "A post", brief: PRIVATE_WORDS };
  await owner.expectOk("POST", `${tools}/own-pieces`, piece);
  await owner.expectOk("POST", `${tools}/evidence`, {
    entry_id: "talk",
    who: "An invented customer",
    notes: PRIVATE_WORDS,
    marks: [{ part: "pain_1.symptom", yes: 1, quote: "Every April", usable: true }],
  });
  const asking = await owner.expectOk("POST", `${tools}/customer-link`, {});
  const { key, key_id } = await owner.expectOk("POST", "account/keys", { name: PRIVATE_WORDS });
  if (!user || user.email) await owner.expectOk("POST", "coaching/groups", GROUP);
  return Object.assign(owner, {
    ...await showToCoach(owner, new Owner(stack, coach)),
    key: key as string,
    keyId: key_id as string,
    customerToken: asking.link.token as string,
    sourceId: sources[0].source_id as string,
    shareToken: link.token as string,
    suggestionIds: fields.map(({ suggestion_id }) => suggestion_id) as string[],
  });
}

/** The project's own tables and views, by their full names, from the database's catalogue. */
export async function projectTables({ sql }: Pick<TestStack, "sql">) {
  const rows = await sql<{ name: string }>(
    `select n.nspname || '.' || c.relname as name
     from pg_class c join pg_namespace n on n.oid = c.relnamespace
     where c.relkind in ('r', 'p', 'v', 'm', 'f') and ${PROJECT_SCHEMAS}`,
  );
  return rows.map(({ name }) => name).sort();
}

export const PROJECT_SCHEMAS =
  "n.nspname !~ '^(pg_.*|information_schema|auth|realtime|storage|extensions|supabase_migrations)$'";

/** Every row of these tables, as JSON text, in a fixed order. */
export async function rowsOf({ sql }: Pick<TestStack, "sql">, tables: string[]) {
  const rows: Record<string, string[]> = {};
  for (const table of tables) {
    const found = await sql<{ row: string }>(`select to_jsonb(t)::text as row from ${table} t`);
    rows[table] = found.map(({ row }) => row).sort();
  }
  return rows;
}
