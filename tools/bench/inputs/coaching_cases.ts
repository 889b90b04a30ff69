/** The requests of a human coach and of their client. One user is both, as a guest's move allows. */
import { LIMITS } from "../../../shared/base/limits.ts";
import { COACHING_LIMITS, COMMENT_ROOM } from "../../../shared/contract/coaching_limits.ts";
import type { AccessResponse, Group } from "../../../shared/contract/groups.ts";
import { payloads } from "../../../shared/contract/payloads.ts";
import { placesOf } from "../../../shared/definition/places.ts";
import { heading } from "../../../shared/draft/tiptap.ts";
import { DESK_ROOM } from "../../../shared/store/groups.ts";
import { type Case, FEW, type Prepared } from "./case.ts";
import { CANVAS, type Owner } from "./owner.ts";
import { EMPTY_NODES } from "./shapes.ts";

const PLACES = placesOf(CANVAS).filter(({ section }) => !section.private);
const [TEXT, LIST] = [false, true].map((isList) => {
  const { section, field } = PLACES.find(({ field }) => !field.names && !!field.items === isList)!;
  return { section_id: section.id, field_id: field.id };
});

const name = (owner: Owner): string => owner.text(20, COACHING_LIMITS.name_characters);
const words = (owner: Owner): string => owner.text(200, COACHING_LIMITS.comment_characters);
const wording = (owner: Owner): string => owner.text(200, COACHING_LIMITS.suggestion_characters);
const names = (owner: Owner): object => ({ name: name(owner), coach_name: name(owner) });

function newGroup(owner: Owner): Promise<Group> {
  return owner.post<Group>("/coaching/groups", names(owner));
}

/** Text that is about so many bytes long, whatever its script. */
function textOfBytes({ shape }: Owner, bytes: number): string {
  return shape.text(Math.floor(bytes * 1000 / new TextEncoder().encode(shape.text(1000)).length));
}

/** Less than the whole of `room`, so that the writes below find some. */
async function fillWithComments(
  owner: Owner,
  docId: string,
  author: string,
  room: { comments: number; bytes: number },
): Promise<void> {
  const places = PLACES.map(({ section, field }) => [section.id, field.id]);
  await owner.bed.stack.sql(
    `insert into public.comments (
       user_id, owner_id, doc_id, comment_id, side, author_name, section_id, field_id, text, seen)
     select $3, $1, $2, $3 || n, 'coach', 'A coach', place ->> 0, place ->> 1, $5, 'earlier'
     from generate_series(1, $4::integer) n, jsonb_extract_path($6::text::jsonb, (n % $7)::text) place`,
    [
      owner.id,
      docId,
      author,
      owner.amount(5, Math.floor(0.8 * room.comments)),
      textOfBytes(owner, owner.amount(200, room.bytes / room.comments)),
      JSON.stringify(places),
      places.length,
    ],
  );
}

/** The ids of a full canvas that is shown to a group, with the comments of two coaches. */
async function commented(owner: Owner): Promise<Record<string, string>> {
  const made = await owner.once("commented", async () => {
    const [doc_id, { group_id, invitation }] = [
      await owner.full(CANVAS, "to comment on"),
      await newGroup(owner),
    ];
    const { access } = await owner.post<AccessResponse>(
      `/coaching/invitations/${invitation!.token}`,
      { name: name(owner), canvases: [{ doc_id }] },
    );
    const { access_id } = access.at(-1)!;
    await fillWithComments(owner, doc_id, owner.id, COMMENT_ROOM.coach);
    await fillWithComments(owner, doc_id, "another-coach", COMMENT_ROOM.canvas);
    const comment = { ...TEXT, comment_id: "first", value: wording(owner) };
    await owner.post(`/coaching/clients/${access_id}/comments`, comment);
    return JSON.stringify({ doc_id, group_id, access_id, ...invitation, comment_id: "first" });
  });
  return JSON.parse(made);
}

const FULL = "a full canvas, full of comments";

function onCommented(
  route: string,
  about: string,
  more: (owner: Owner, docId: string) => Prepared | Promise<Prepared> = () => ({}),
): Case {
  async function prepare(owner: Owner): Promise<Prepared> {
    const params = await commented(owner);
    return { params, ...await more(owner, params.doc_id) };
  }
  return { route, about, prepare };
}

/** The largest drafts of the owner's shape that the database keeps in so many bytes. */
async function draftsWithin(owner: Owner, bytes: number): Promise<string> {
  for (let length = owner.amount(100, bytes / PLACES.length);; length *= 0.9) {
    const drafts = JSON.stringify(Object.fromEntries(CANVAS.sections.map(({ id, fields }, at) => {
      const content = fields.flatMap(({ label }, seed) => [
        heading(label),
        ...owner.shape.blocks(Math.ceil(length), at * 100 + seed),
      ]);
      return [id, { type: "doc", content }];
    })));
    const [{ size }] = await owner.bed.stack.sql<{ size: number }>(
      "select pg_column_size($1::text::jsonb) as size",
      [drafts],
    );
    if (size <= bytes || length < 5) return drafts;
  }
}

/** A group of 5, 50 or `most` clients, whose drafts are together all that a desk brings. */
function groupOf(owner: Owner, most: number): Promise<string> {
  return owner.once(`group of ${most}`, async () => {
    const { group_id } = await newGroup(owner);
    await owner.bed.stack.sql(
      `with made as (
         insert into public.documents (user_id, doc_id, title)
         select gen_random_uuid(), 'shown', $3 from generate_series(1, $4::integer) returning *
       ), written as (
         insert into public.section_states (user_id, doc_id, section_id, status, version, content)
         select user_id, doc_id, key, 'in_progress', 1, value from made, jsonb_each($5::text::jsonb))
       insert into public.coach_access (user_id, doc_id, group_id, coach_id, name, shows_private)
       select user_id, doc_id, $2, $1, $3, false from made`,
      [
        owner.id,
        group_id,
        name(owner),
        owner.amount(5, most),
        await draftsWithin(owner, DESK_ROOM.desk / most),
      ],
    );
    return group_id;
  });
}

function onDesk(route: string, most: number): Case {
  const prepare = async (owner: Owner): Promise<Prepared> => ({
    params: { group_id: await groupOf(owner, most) },
    query: `search=${encodeURIComponent(name(owner))}`,
  });
  return { route, about: `up to ${most} clients, as large as a desk brings`, prepare };
}

/** An export with the most comments and replies that an import takes, or with `times` as many. */
async function mostComments(owner: Owner, times: number): Promise<Prepared> {
  const count = owner.amount(5, times * 2 * COMMENT_ROOM.canvas.comments);
  const text = textOfBytes(owner, owner.amount(50, 250 / times));
  const line = { author: "A coach", text, created_at: new Date().toISOString() };
  const comments = Array.from({ length: count }, (_, at) => ({
    ...{ ...TEXT, ...line, comment_id: `comment-${at}` },
    replies: [{ ...line, comment_id: `reply-${at}`, side: "owner" }],
  }));
  const doc_id = await owner.empty();
  const exported = JSON.parse(await owner.exported(CANVAS, "json"));
  return { params: { doc_id }, body: { text: JSON.stringify({ ...exported, comments }) } };
}

const few = (each: Case): Case => ({ ...each, shapes: FEW });

const GROUPS: Case[] = [
  {
    route: "createGroup",
    about: "long names",
    prepare: (owner) => Promise.resolve({ body: names(owner) }),
  },
  few(onCommented("updateGroup", "long names", (owner) => ({ body: names(owner) }))),
  onCommented("previewForCoach", "a full canvas"),
  few(onCommented("joinGroup", "a full canvas, ten times over", (owner, doc_id) => ({
    body: {
      name: name(owner),
      canvases: Array(COACHING_LIMITS.canvases_of_a_client).fill({ doc_id }),
    },
  }))),
  few(onCommented("updateAccess", "a long name", (owner) => ({ body: { name: name(owner) } }))),
  few(onCommented("replaceInvitation", "a group", () => ({ body: {} }))),
  onDesk("getDesk", DESK_ROOM.desk / DESK_ROOM.canvas),
  onDesk("getDesk", COACHING_LIMITS.canvases_in_a_group),
  few(onDesk("exportDesk", COACHING_LIMITS.canvases_in_a_group)),
];

const COMMENTS: Case[] = [
  onCommented("getClientCanvas", FULL),
  onCommented("listComments", FULL),
  {
    // Thousands of items, each with its separator, are more than a suggestion holds.
    ...onCommented("addComment", `a list, on ${FULL}`, (owner) => ({
      body: {
        ...LIST,
        text: words(owner),
        value: wording(owner),
        seen: owner.text(200, LIMITS.document_bytes),
      },
    })),
    mayRefuse: true,
  },
  {
    ...onCommented("addComment", "up to 190,000 empty or nested items", (owner) => {
      const items = Array(owner.amount(5, 95_000));
      return { body: { ...LIST, seen: [...items].fill(""), value: [...items].fill([[]]) } };
    }),
    mayRefuse: true,
    shapes: [EMPTY_NODES],
  },
  ...["AsCoach", "AsOwner"].flatMap((side) => [
    onCommented(`reply${side}`, FULL, (owner) => ({ body: { text: words(owner) } })),
    few(onCommented(`resolve${side}`, FULL, () => ({ body: { is_resolved: false } }))),
  ]),
  onCommented("invoke", `model coach, ${FULL}`, async (owner, docId) => ({
    body: { message: words(owner), thread_id: await owner.thread(docId, payloads.carryOn) },
    answer: { actions: [], asks: [], reply: "Noted." },
  })),
  {
    // The section may be too full to take the wording.
    ...onCommented("decideComment", `accepting, on ${FULL}`, () => ({
      body: { decision: "accept" },
    })),
    mayRefuse: true,
  },
  few(onCommented("exportDocument", "json, full of comments", () => ({
    query: "partial=true&format=json",
  }))),
  onCommented("importText", "the export of that canvas", async (owner, docId) => {
    const path = `/documents/${docId}/export?partial=true&format=json`;
    const text = await owner.fetch({ method: "GET", path });
    return { params: { doc_id: await owner.empty() }, body: { text } };
  }),
  {
    route: "importText",
    about: "an export with the most comments",
    prepare: (owner) => mostComments(owner, 1),
  },
  {
    route: "importText",
    about: "an export with too many comments",
    prepare: (owner) => mostComments(owner, 3),
    mayRefuse: true,
    shapes: FEW,
  },
];

export const COACHING: readonly Case[] = [...GROUPS, ...COMMENTS];
