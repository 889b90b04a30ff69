/** What an owner does with their canvas's customer link. */
import { ApiError } from "../base/errors.ts";
import { EVIDENCE_ROOM } from "../base/limits.ts";
import { joinWithAnd } from "../base/text/words.ts";
import type { CustomerLinkRequest, CustomerLinkResponse } from "../contract/customer_link.ts";
import { askedGroups, pageWarnings, writtenGroups } from "../features/customer_link/page.ts";
import { newShareToken } from "../features/share/shared_view.ts";
import { closeLink, loadLink, saveLink, type StoredLink } from "../store/customer_links.ts";
import { type OpenCanvas, openCanvas } from "./canvas_types.ts";
import { type Context, documentKey } from "./context.ts";

const NO_ROOM = {
  full: "The canvas holds as many answers as it can. Delete some to take more.",
  storage:
    "Answers stop when your storage is nine tenths full, so that you can still save your own work. Delete a canvas to make room.",
};

function nothingToAsk({ definition, sections }: OpenCanvas): ApiError | undefined {
  if (writtenGroups(definition, sections).length > 0) return undefined;
  const titles = askedGroups(definition).map(({ title }) => `“${title}”`);
  return titles.length === 0
    ? new ApiError("invalid_request", `A ${definition.title} has nothing to ask customers.`)
    : new ApiError(
      "canvas_incomplete",
      `There is nothing to ask yet. The page shows ${
        joinWithAnd(titles)
      }, so write some of that first.`,
    );
}

function responseOf(stored: StoredLink): CustomerLinkResponse {
  const { link, answers, lacks_room } = stored;
  const canvas = openCanvas(stored);
  const nothing = nothingToAsk(canvas);
  return {
    link,
    answers,
    most_answers: EVIDENCE_ROOM.answers.entries,
    stopped: nothing
      ? { cause: "nothing_to_ask", message: nothing.message }
      : lacks_room && { cause: lacks_room, message: NO_ROOM[lacks_room] },
    warnings: pageWarnings(canvas.definition, canvas.sections, link?.greeting ?? ""),
  };
}

export async function readOwnLink(context: Context, docId: string): Promise<CustomerLinkResponse> {
  return responseOf(await loadLink(context.rpc, documentKey(context, docId)));
}

export async function openOwnLink(
  context: Context,
  docId: string,
  { greeting, token }: CustomerLinkRequest,
): Promise<CustomerLinkResponse> {
  const key = documentKey(context, docId);
  const before = await loadLink(context.rpc, key);
  const refusal = !before.link && nothingToAsk(openCanvas(before));
  if (refusal) throw refusal;
  const fresh = { token: newShareToken(), secret: newShareToken() };
  return responseOf(await saveLink(context.rpc, key, { fresh, token, greeting }));
}

export async function closeOwnLink(context: Context, docId: string): Promise<CustomerLinkResponse> {
  return responseOf(await closeLink(context.rpc, documentKey(context, docId)));
}
