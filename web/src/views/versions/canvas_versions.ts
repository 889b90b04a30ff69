/** What the versions view asks of an open canvas. */
import type { VersionSection, VersionSummary } from "../../../../shared/client/mod.ts";
import { readDraft } from "../../../../shared/draft/fields.ts";
import { deadline } from "../../base/coalesce.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { isOnward, lastReply } from "../../session/transcript.ts";

/** The canvas in a version's shape, as the owner sees it: unsaved typing included. */
export function sectionsNow(canvas: OpenCanvas): VersionSection[] {
  return (canvas.state.doc?.sections ?? []).flatMap(({ section_id, title, status, score }) => {
    const draft = canvas.drafts.get(section_id);
    if (!draft) return [];
    const { fields, notes } = readDraft(draft.section, draft.state.value);
    return { section_id, title, status, score, fields, notes };
  });
}

/** The server has put the conversation at the first unfinished section. This asks its question. */
function carryOn({ conversation, state: { doc } }: OpenCanvas): void {
  const { messages, failure } = conversation.state;
  const reply = lastReply(messages);
  if (!reply || failure) return;
  const staysFinished = reply.custom_data.asking.kind === "nothing" &&
    doc?.progress.done === doc?.progress.total;
  if (!staysFinished) conversation.moveOnFrom(reply);
}

/** The turn that `carryOn` began is brief, and an undo may come hard on its heels. */
function carriedOn({ conversation }: OpenCanvas): Promise<void> {
  return new Promise((resolve) => {
    const unsubscribe = conversation.subscribe(check);
    function check(): void {
      if (isOnward(conversation.state.turn?.sent.id ?? "")) return;
      unsubscribe();
      resolve();
    }
    check();
  });
}

/** Gives the version that undoes it, if anything changed. A retry has the same `request_id`. */
export async function restore(
  canvas: OpenCanvas,
  { version_id }: VersionSummary,
  request_id: string,
): Promise<VersionSummary | null> {
  await carriedOn(canvas);
  // Its reply would be about the canvas as it was.
  if (canvas.conversation.isBusy) {
    throw new Error("Your last message is still being answered. Try again in a moment");
  }
  await canvas.requireSaved();
  const { document, kept } = await canvas.host.client.versions
    .restore(canvas.id, version_id, { request_id }, deadline());
  await canvas.changeDocument(() => Promise.resolve(document));
  if (kept) carryOn(canvas);
  return kept;
}
