/** The requests for evidence, the customer link, versions and steered copy. */
import { COPY_CHARACTERS, EVIDENCE_LIMITS, EVIDENCE_ROOM } from "../../../shared/base/limits.ts";
import { COPY_LIMITS } from "../../../shared/contract/copy_limits.ts";
import { CUSTOMER_LINK_LIMITS } from "../../../shared/contract/customer_link_limits.ts";
import { payloads } from "../../../shared/contract/payloads.ts";
import { VERSION_NAME_CHARACTERS } from "../../../shared/contract/versions.ts";
import { type Case, FEW, kind, type Prepared } from "./case.ts";
import { CANVAS, type Owner } from "./owner.ts";

const PARTS = (CANVAS.tested ?? []).flatMap(({ parts }) => parts.map(({ headline }) => headline));
const OWN = { kind: "own-post", title: "A post", brief: "For owners" };

const notes = (owner: Owner): string => owner.text(1500, EVIDENCE_LIMITS.notes_characters);
const quote = (owner: Owner, seed: number): string =>
  owner.shape.text(owner.amount(80, EVIDENCE_LIMITS.quote_characters), seed);

function marks(owner: Owner, seed: number): object[] {
  return PARTS.map((part, at) => ({
    part,
    wording: { headline: `Wording ${seed % 5}`, detail: owner.text(80, 300) },
    yes: 1,
    partly: 0,
    no: 0,
    quote: quote(owner, seed * 10 + at),
    usable: seed % 2 === 0,
  }));
}

/** A full canvas with a version and 5 or 50 entries, or as many as it has room for. */
function tried(owner: Owner): Promise<string> {
  return owner.once("tried", async () => {
    const docId = await owner.full(CANVAS, "to try");
    const { answers, conversations } = EVIDENCE_ROOM;
    const entries: object[] = [];
    // Less than the whole, so that the writes below find room.
    let room = 0.95 * (answers.bytes + conversations.bytes);
    while (room > 0 && entries.length < owner.amount(5, 390)) {
      const entry = {
        entry_id: `entry-${entries.length}`,
        origin: entries.length % 4 === 3 ? "link" : "owner",
        marks: marks(owner, entries.length),
      };
      const bytes = new TextEncoder().encode(JSON.stringify(entry)).length;
      room -= 1.25 * bytes;
      entries.push(entry);
    }
    await owner.bed.stack.sql(
      `insert into public.evidence
       select $1, $2, entry_id, 1, origin, false, 'A customer', current_date, 1, '', marks, '[]'
       from jsonb_populate_recordset(null::public.evidence, $3::text::jsonb)`,
      [owner.id, docId, JSON.stringify(entries)],
    );
    await owner.bed.stack.sql(
      `insert into public.customer_links values ($1, $2, md5($2), 'secret', $3)`,
      [owner.id, docId, owner.text(50, CUSTOMER_LINK_LIMITS.greeting_characters)],
    );
    await owner.post(`/canvas-tools/${docId}/own-pieces`, OWN);
    await owner.post(`/documents/${docId}/versions`, { version_id: "first", name: "First" });
    return docId;
  });
}

function onTried(
  route: string,
  about: string,
  more: (owner: Owner, docId: string) => Prepared | Promise<Prepared> = () => ({}),
): Case {
  async function prepare(owner: Owner): Promise<Prepared> {
    const doc_id = await tried(owner);
    const [{ token }] = await owner.bed.stack.sql<{ token: string }>("select md5($1) as token", [
      doc_id,
    ]);
    const { params, ...rest } = await more(owner, doc_id);
    return {
      params: { doc_id, token, kind, entry_id: "entry-0", version_id: "first", ...params },
      ...rest,
    };
  }
  return { route, about, prepare };
}

const few = (each: Case): Case => ({ ...each, shapes: FEW });
const FULL = "a full canvas and full evidence";

const EVIDENCE: Case[] = [
  onTried("listEvidence", FULL),
  onTried("exportEvidence", FULL),
  few(onTried("updateEvidence", "long notes", (owner) => ({
    body: { base_version: 1, notes: notes(owner) },
  }))),
  {
    route: "addEvidence",
    about: "long notes, on a full canvas",
    prepare: async (owner) => ({
      params: { doc_id: await owner.full() },
      body: { notes: notes(owner), marks: marks(owner, 0) },
    }),
  },
  {
    route: "readTranscript",
    about: "twelve conversations",
    async prepare(owner) {
      const heard = PARTS.map((part) => ({ part, yes: 1, quote: `${owner.text(40, 200)} … c` }));
      return {
        params: { doc_id: await owner.full() },
        body: { text: notes(owner) },
        answer: { conversations: Array(12).fill({ marks: heard }) },
      };
    },
  },
  onTried("invoke", `model coach, ${FULL}`, async (owner, docId) => ({
    body: { message: payloads.onEvidence, thread_id: await owner.thread(docId, payloads.carryOn) },
    answer: { actions: [], asks: [], reply: "It is thin." },
  })),
];

const LINK: Case[] = [
  few(onTried("openCustomerLink", "a full canvas", (owner) => ({
    body: { greeting: owner.text(40, CUSTOMER_LINK_LIMITS.greeting_characters) },
  }))),
  onTried("readCustomerPage", "a full canvas"),
  few(onTried("answerCustomerPage", "their own words", (owner) => ({
    body: { answer_id: crypto.randomUUID(), missing: [quote(owner, 0)] },
  }))),
];

const versionName = (owner: Owner): string => owner.text(20, VERSION_NAME_CHARACTERS);

const VERSIONS: Case[] = [
  onTried("getVersion", "a full canvas"),
  onTried("renameVersion", "a full canvas", (owner) => ({ body: { name: versionName(owner) } })),
  onTried("restoreVersion", "a full canvas", () => ({ body: {} })),
  onTried("duplicateDocument", "a full canvas", () => ({ body: {} })),
  {
    route: "nameVersion",
    about: "a full canvas",
    prepare: async (owner: Owner): Promise<Prepared> => ({
      params: { doc_id: await owner.full() },
      body: { name: versionName(owner) },
    }),
  },
  onTried("exportDocument", "json, with evidence and a version", () => ({
    query: "partial=true&format=json",
  })),
  onTried("importText", "that export", async (owner, docId) => {
    const path = `/documents/${docId}/export?partial=true&format=json`;
    const text = await owner.fetch({ method: "GET", path });
    return { params: { doc_id: await owner.empty() }, body: { text } };
  }),
].map(few);

const brief = (owner: Owner): string => owner.text(100, COPY_LIMITS.brief_characters);

const COPY: Case[] = [
  few(onTried("saveVoice", "a long sample", (owner) => ({
    body: { text: owner.text(400, COPY_LIMITS.voice_characters) },
  }))),
  few(
    onTried("addOwnPiece", FULL, (owner) => ({ body: { title: "A talk", brief: brief(owner) } })),
  ),
  few(onTried("updateOwnPiece", FULL, (owner) => ({
    params: { kind: OWN.kind },
    body: { brief: brief(owner) },
  }))),
  onTried("saveCopy", FULL, (owner) => ({
    body: { text: owner.text(600, COPY_CHARACTERS), base_version: 0 },
  })),
  {
    // A field that only repeats the private section counts as empty.
    ...onTried("writeCopy", `steered, ${FULL}`, (owner) => ({
      body: { steer: owner.text(20, COPY_LIMITS.steer_characters), base_version: 1 },
      answer: { text: `${owner.text(600, 4000)} 98765.43` },
    })),
    mayRefuse: true,
  },
  onTried("listCopy", FULL),
];

export const AFTER_THE_DRAFT: readonly Case[] = [EVIDENCE, LINK, VERSIONS, COPY].flat();
