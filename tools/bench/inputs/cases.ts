/** The requests that are measured. They run in this order, for each shape and size. */
import { COPY_CHARACTERS, IMPORT_LIMITS, LIMITS } from "../../../shared/base/limits.ts";
import { escapeHtml } from "../../../shared/base/text/escape.ts";
import type { ShareResponse } from "../../../shared/contract/features.ts";
import type { ImportResponse } from "../../../shared/contract/import.ts";
import { payloads } from "../../../shared/contract/payloads.ts";
import { CHECKLIST_TITLE } from "../../../shared/definition/headings.ts";
import { placesOf } from "../../../shared/definition/places.ts";
import { outlineOf } from "../../../shared/features/export/outline.ts";
import { type Case, FEW, kind, onFull, type Prepared, SECTION } from "./case.ts";
import { COACHING } from "./coaching_cases.ts";
import { AFTER_THE_DRAFT } from "./evidence_cases.ts";
import {
  longThread,
  manyCopyRevisions,
  manyDocuments,
  manyRevisions,
  REVISIONS,
} from "./long_lists.ts";
import { ASSISTANTS } from "./mcp_cases.ts";
import { CANVAS, type Owner, PITCH } from "./owner.ts";
import { EMPTY_NODES, ORDINARY } from "./shapes.ts";
import { MARKUP, PAGE_BYTES } from "./site.ts";

const TEXT = placesOf(CANVAS).find(({ field }) => field.words && !field.names)!;
const LIST = placesOf(CANVAS).find(({ field }) => field.items)!;

const message = (owner: Owner): string => owner.text(200, LIMITS.message_characters);
const title = (owner: Owner): string => owner.text(20, LIMITS.title_characters);
const copyText = (owner: Owner): string => owner.text(600, COPY_CHARACTERS);
const notes = (owner: Owner): string => owner.text(1500, IMPORT_LIMITS.import_characters - 100);

/** A figure that no text has makes code search all that the owner has written. */
function coaching(owner: Owner): object {
  const value = `${owner.text(100, 4000)} 98765.43`;
  return { actions: [{ type: "set_field", field: LIST.key, value }], asks: [], reply: "Noted." };
}

function importing(about: string, more: (owner: Owner) => Promise<Prepared>, type = CANVAS): Case {
  const prepare = async (owner: Owner): Promise<Prepared> => ({
    params: { doc_id: await owner.empty(type) },
    ...await more(owner),
  });
  return { route: "importText", about, prepare };
}

/** As many of `unit` as an import's body may hold, less room for what is around them. */
function importRoom(owner: Owner, unit: string): number {
  const bytes = new TextEncoder().encode(JSON.stringify(unit)).length - 2;
  return Math.floor(owner.amount(5000, LIMITS.import_body_bytes * 0.99) / bytes);
}

function answering(about: string, { section, field }: typeof TEXT): Case {
  const prepare = async (owner: Owner): Promise<Prepared> => {
    const thread_id = await owner.thread(await owner.empty(), payloads.goTo(section.id, field.id));
    return { body: { message: message(owner), thread_id, coach: "worksheet" } };
  };
  return { route: "invoke", about, prepare };
}

function fullThread(owner: Owner): Promise<string> {
  return owner.once(
    "thread",
    async () => owner.thread(await owner.full(), payloads.goTo(SECTION.id)),
  );
}

/** In any shape, one answer of this length fits a section, which the longest notes do not. */
const SUGGESTED_CHARACTERS = 19_900;

/** The first suggestion that an import of labelled notes leaves. */
async function suggested(owner: Owner): Promise<Record<string, string>> {
  const doc_id = await owner.empty();
  const { fields: [{ section_id, suggestion_id = "" }] } = await owner.post<ImportResponse>(
    `/canvas-tools/${doc_id}/import`,
    { text: `${TEXT.field.label}: ${owner.text(1500, SUGGESTED_CHARACTERS)}`, coach: "worksheet" },
  );
  return { doc_id, section_id, suggestion_id };
}

const READS: Case[] = [
  onFull("getDocument", "a full canvas"),
  onFull("getDocument", "a full pitch, with its script", undefined, PITCH),
  { ...onFull("listSections", "a full canvas"), shapes: FEW },
  { ...onFull("getSection", "a full canvas"), shapes: FEW },
  ...["markdown", "html", "json"].map((format) =>
    onFull("exportDocument", format, () => ({ query: `partial=true&format=${format}` }))
  ),
  onFull("checkCanvas", "a full canvas"),
  onFull("checkCanvas", "a full pitch", undefined, PITCH),
  { ...onFull("createShare", "a full canvas", () => ({ body: {} })), shapes: FEW },
  { ...onFull("getShare", "a full canvas"), shapes: FEW },
  {
    route: "openSharedCanvas",
    about: "a full canvas",
    async prepare(owner) {
      const [{ token }] = await owner.bed.stack.sql<NonNullable<ShareResponse["link"]>>(
        `insert into public.share_links values ($1, $2, md5($2))
         on conflict (user_id, doc_id) do update set token = excluded.token returning token`,
        [owner.id, await owner.full()],
      );
      return { params: { token } };
    },
  },
  { ...onFull("revokeShare", "a full canvas"), shapes: FEW },
];

/** What each is, how it opens, and what it then repeats. */
const AWKWARD_NOTES = [
  ["labelled lines", "", `${TEXT.field.label}: a\n`],
  ["labels on one line", "", `${TEXT.field.label}: a `],
  ["wrapped lines", `${LIST.field.label}: `, "a-\n"],
  ["unclosed marks", `${TEXT.field.label}: `, "*a **b* [a]("],
  ["one wide row", `${TEXT.field.label}\t`, "a\t"],
  ["short rows", `${TEXT.field.label},${LIST.field.label}\n`, "a,b\n"],
  ["quoted rows", "sep=,\n", '"画"\n'],
  ["HTML source", "<html><table>", "<tr><td>a<td>b"],
];

const IMPORTS: Case[] = [
  ...["json", "markdown"].map((format) =>
    importing(
      `a full canvas's ${format} export`,
      async (owner) => ({ body: { text: await owner.exported(CANVAS, format) } }),
    )
  ),
  importing("a full canvas's Word export", async (owner) => ({
    body: { blocks: outlineOf(CANVAS, JSON.parse(await owner.exported(CANVAS, "json"))).flat() },
  })),
  importing(
    "a full pitch's markdown export",
    async (owner) => ({ body: { text: await owner.exported(PITCH, "markdown") } }),
    PITCH,
  ),
  {
    // Thousands of items are more than a section holds.
    ...importing("notes, by their labels", (owner) =>
      Promise.resolve({
        body: { text: `${LIST.field.label}: ${notes(owner)}`, coach: "worksheet" },
      })),
    mayRefuse: true,
  },
  ...AWKWARD_NOTES.map(([about, opening, unit]) => ({
    ...importing(`notes of ${about}`, (owner) => {
      const length = owner.amount(1500, IMPORT_LIMITS.import_characters - 100);
      const text = opening + unit.repeat(length / unit.length);
      return Promise.resolve({ body: { text, coach: "worksheet" } });
    }),
    mayRefuse: true,
    shapes: [ORDINARY],
  })),
  importing("notes, by the model", (owner) => {
    const value = owner.text(100, 4000);
    return Promise.resolve({
      body: { text: notes(owner) },
      answer: { fields: [{ passage: `${value} c`, field: LIST.key, value }] },
    });
  }),
  {
    ...importing("an export with one huge field", (owner) => {
      const sample = owner.shape.text(1000).slice(1, -1);
      const checklist = `## ${CHECKLIST_TITLE}\n- ${CANVAS.checklist.at(-1)}`;
      const text = `${checklist}\n## ${TEXT.section.title}\n### ${TEXT.field.label}\n`;
      return Promise.resolve({
        body: { text: `${text}a${sample.repeat(importRoom(owner, sample))}b` },
      });
    }),
    mayRefuse: true,
  },
  {
    ...importing("JSON with empty sections", (owner) => {
      const sections = "{},".repeat(owner.amount(12, 330_000));
      return Promise.resolve({
        body: { text: `{"format":"${CANVAS.id}","sections":[${sections}{}]}` },
      });
    }),
    mayRefuse: true,
    shapes: [EMPTY_NODES],
  },
  {
    ...importing(
      "empty blocks",
      (owner) => Promise.resolve({ body: { blocks: Array(importRoom(owner, "{},")).fill({}) } }),
    ),
    mayRefuse: true,
    shapes: [EMPTY_NODES],
  },
  {
    ...importing("twenty sources", (owner) => {
      const { import_sources: length, import_characters } = IMPORT_LIMITS;
      const sources = Array.from({ length }, (_, at) => ({
        name: `Notes ${at}`,
        text: `${TEXT.field.label}: ${at} ${owner.text(75, import_characters / length - 100)}`,
      }));
      return Promise.resolve({ body: { sources, coach: "worksheet" } });
    }),
    mayRefuse: true,
  },
  {
    ...importing("up to 1 MB of captions", (owner) => {
      const cue = "00:01.000 --> 00:02.000 align:start position:0%\n<v A>a</v>\n\n";
      const text = `WEBVTT\n\n${cue.repeat(owner.amount(10_000, 999_000) / cue.length)}`;
      return Promise.resolve({ body: { text, coach: "worksheet" } });
    }),
    shapes: [ORDINARY],
  },
  {
    route: "resolveSuggestion",
    about: "accepting imported text",
    prepare: async (owner) => ({ params: await suggested(owner), body: { decision: "accept" } }),
  },
  {
    route: "decideSuggestions",
    about: "accepting imported text",
    async prepare(owner) {
      const params = await suggested(owner);
      return { params, body: { decisions: [{ ...params, decision: "accept" }] } };
    },
  },
];

const WRITES: Case[] = [
  {
    route: "createDocument",
    about: "a pitch from a full canvas",
    prepare: async (owner) => ({
      body: { title: title(owner), agent_id: PITCH.id, from_doc_id: await owner.full() },
    }),
  },
  {
    ...onFull("renameDocument", "a full canvas", (owner) => ({ body: { title: title(owner) } })),
    shapes: FEW,
  },
  onFull("saveMemory", "a full canvas", (owner) => ({
    body: { text: owner.text(100, LIMITS.memory_characters) },
  })),
  onFull("saveSection", "a full canvas", (owner) => ({
    body: { content: owner.draft(SECTION, 99), status: "done" },
  })),
  ...CANVAS.sections.filter((section) => section.private).map((section): Case => ({
    route: "saveSection",
    about: "the private one, of a full canvas",
    prepare: async (owner) => ({
      params: { doc_id: await owner.full(), section_id: section.id },
      body: { content: owner.draft(section, 99) },
    }),
  })),
  { ...onFull("restoreRevision", "a full canvas", () => ({ body: { version: 1 } })), shapes: FEW },
  {
    // A field that only repeats the private section counts as empty.
    ...onFull("writeCopy", "from its template", () => ({ body: { coach: "worksheet" } })),
    mayRefuse: true,
  },
  {
    ...onFull("writeCopy", "by the model", (owner) => ({
      body: {},
      answer: { text: `${owner.text(600, 4000)} 98765.43` },
    })),
    mayRefuse: true,
  },
  {
    route: "saveCopy",
    about: "a full canvas",
    prepare: async (owner) => ({
      params: { doc_id: await owner.full(), kind: CANVAS.copy[1].kind },
      body: { text: copyText(owner), base_version: 0 },
    }),
  },
  onFull("listCopy", "a full canvas"),
  {
    ...onFull("reviewCanvas", "a full canvas", () => ({
      body: {},
      answer: { pairs: [], reactions: [{ field: TEXT.key, reaction: "Why 98765.43?" }] },
    })),
    mayRefuse: true,
  },
];

const ACCOUNT: Case[] = [
  {
    route: "adoptGuest",
    about: "text in place of a token",
    prepare: (owner) => Promise.resolve({ body: { guest_token: message(owner) } }),
    mayRefuse: true,
  },
  onFull("exportAccount", "a page with a full canvas", () => ({ query: "page=first" })),
  { ...onFull("exportAccount", "one zip of a full canvas and a full pitch"), shapes: FEW },
];

const TURNS: Case[] = [
  answering("worksheet coach, asked for text", TEXT),
  answering("worksheet coach, asked for a list", LIST),
  {
    route: "invoke",
    about: "worksheet coach, a full canvas",
    prepare: async (owner) => ({
      body: { message: message(owner), thread_id: await fullThread(owner), coach: "worksheet" },
    }),
  },
  {
    route: "stream",
    about: "model coach, a full canvas",
    prepare: async (owner) => ({
      body: { message: message(owner), thread_id: await fullThread(owner), provisional: true },
      answer: coaching(owner),
    }),
  },
  {
    route: "agUi",
    about: "model coach, a full pitch",
    prepare: async (owner) => ({
      body: {
        threadId: crypto.randomUUID(),
        runId: "run",
        messages: [{ id: "first", role: "user", content: message(owner) }],
        forwardedProps: { doc_id: await owner.full(PITCH) },
      },
      answer: { actions: [], asks: [], reply: "Noted." },
    }),
  },
  {
    route: "syncSection",
    about: "a full canvas",
    prepare: async (owner) => ({
      params: { agent_id: CANVAS.id, section_id: SECTION.id },
      query: `thread_id=${await fullThread(owner)}`,
    }),
  },
  {
    route: "stop",
    about: "an idle thread",
    prepare: async (owner) => ({ body: { thread_id: await fullThread(owner) } }),
    shapes: FEW,
  },
];

const LONG_LISTS: Case[] = [
  {
    route: "history",
    about: "up to 1,200 long turns",
    prepare: async (owner) => ({ body: { thread_id: await longThread(owner) } }),
    shapes: FEW,
  },
  {
    route: "agUi",
    about: "restoring up to 1,200 long turns",
    prepare: async (owner) => ({
      body: { threadId: await longThread(owner), runId: "run", messages: [] },
    }),
    shapes: FEW,
  },
  {
    route: "invoke",
    about: "model coach, after up to 1,200 long turns",
    prepare: async (owner) => ({
      body: { message: message(owner), thread_id: await longThread(owner) },
      answer: coaching(owner),
    }),
    shapes: FEW,
  },
  {
    route: "listRevisions",
    about: `${REVISIONS} revisions`,
    prepare: async (owner) => ({
      params: { doc_id: await manyRevisions(owner), section_id: SECTION.id },
      query: `limit=${REVISIONS}`,
    }),
    shapes: FEW,
  },
  {
    route: "listCopyRevisions",
    about: `${REVISIONS} revisions`,
    prepare: async (owner) => ({
      params: { doc_id: await manyCopyRevisions(owner, kind, copyText(owner)), kind },
      query: `limit=${REVISIONS}`,
    }),
    shapes: FEW,
  },
  {
    route: "listDocuments",
    about: "up to 20,000 documents",
    prepare: (owner) => manyDocuments(owner).then(() => ({})),
    shapes: FEW,
  },
];

function reading(route: string, about: string, markup: (owner: Owner) => string): Case {
  return {
    route,
    about: `five pages of ${about}`,
    prepare(owner) {
      const bytes = owner.amount(100_000, PAGE_BYTES);
      return Promise.resolve({ body: { address: owner.bed.site.fill(markup(owner), bytes) } });
    },
  };
}

const WEBSITES: readonly Case[] = [
  reading("readWebsite", "text", (owner) => `<p>${escapeHtml(owner.text(500, 50_000))}</p>`),
  ...Object.entries(MARKUP).map(([about, markup]) => ({
    ...reading("streamWebsite", about, () => markup),
    shapes: [ORDINARY],
  })),
];

export const CASES: readonly Case[] = [
  READS,
  ACCOUNT,
  IMPORTS,
  WEBSITES,
  WRITES,
  TURNS,
  AFTER_THE_DRAFT,
  ASSISTANTS,
  COACHING,
  LONG_LISTS,
]
  .flat();
