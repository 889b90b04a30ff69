import { ValueCanvasClient } from "../../shared/client/mod.ts";
import { heading, paragraph } from "../../shared/draft/tiptap.ts";
import { draftOf, Owner, SECTION_IDS } from "../support/api.ts";

/** An owner, and the typed client's versions bound to their canvas. */
export function bound(server, owner: Owner) {
  const client = new ValueCanvasClient({
    url: server.url,
    apiKey: server.secretKey,
    userId: owner.id,
  });
  const { versions } = client;
  const id = owner.docId;
  const list = async () => (await versions.list(id)).versions;
  return {
    owner,
    client,
    versions,
    id,
    list,
    names: async () => (await list()).map(({ name }) => name),
    keep: (name: string, version_id?: string) => versions.create(id, { name, version_id }),
    restore: ({ version_id }, request_id?: string) =>
      versions.restore(id, version_id, { request_id }),
    edit: (section: string, fields: object) =>
      owner.save(section, { content: draftOf(section, fields) }),
    async approve(sections = SECTION_IDS) {
      for (const section of sections) {
        await owner.save(section, { content: draftOf(section), status: "done", score: 4 });
      }
    },
    read: async () => contentsOf(await client.getDocument(id)),
  };
}

/** A new user's canvas, with its first `done` sections approved. */
export async function canvasWith(server, done: number, user?) {
  const owner = new Owner(server, user);
  owner.docId = (await owner.expectOk("POST", "documents", {})).doc_id;
  const canvas = bound(server, owner);
  await canvas.approve(SECTION_IDS.slice(0, done));
  return canvas;
}

/** All that a document's sections hold, less their write counters. */
export const contentsOf = ({ sections }) => sections.map(({ version: _, ...section }) => section);

export function withNote(section: string, title: string, text: string) {
  const content = draftOf(section);
  content.content.push(heading(title), paragraph(text));
  return content;
}
