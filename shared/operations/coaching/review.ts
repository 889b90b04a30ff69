/** What a human coach does on a client's canvas. None of it writes to the draft or calls a model. */
import { ApiError } from "../../base/errors.ts";
import { isBlank } from "../../base/text/clean.ts";
import type { AddCommentRequest } from "../../contract/comments.ts";
import type { ClientCanvas } from "../../contract/desk.ts";
import type { CanvasDefinition } from "../../definition/definition.ts";
import { type Place, valueAt } from "../../definition/places.ts";
import { normalizeValue } from "../../draft/fields.ts";
import {
  commentViews,
  placeOf,
  suggestedFor,
  wordingMark,
} from "../../features/coaching/comments.ts";
import {
  reviewFor,
  shownCanvas,
  shownFields,
  withoutSecrets,
} from "../../features/coaching/shown.ts";
import { addComment, type CoachsLoad, loadClient } from "../../store/comments.ts";
import type { AccessKey } from "../../store/groups.ts";
import { openCanvas, requireSection } from "../canvas_types.ts";
import type { Context } from "../context.ts";
import { accessKey } from "./access.ts";
import { Conversation, showingOf } from "./conversation.ts";

/** Each part is named, since what was loaded has the private sections too. */
function clientCanvas(loaded: CoachsLoad): ClientCanvas {
  const { access_id, name, joined_at, last_active_at, group_id, group_name, coach_name } = loaded;
  const showing = showingOf(loaded, loaded.shows_private);
  const shown = shownCanvas(showing);
  // Comparing `seen` with text that is not shown would let a coach test guesses at it.
  const whole = shownFields(shown);
  const wordings = {
    whole,
    withoutSecrets: showing.showsPrivate ? withoutSecrets(showing).fields : whole,
  };
  return {
    ...{ access_id, name, joined_at, last_active_at, group_id, group_name, coach_name },
    ...shown,
    comments: commentViews(showing.definition, loaded.comments, wordings)
      .filter(({ reaches_coach }) => reaches_coach),
  };
}

export function asCoach(context: Context, accessId: string): Conversation<AccessKey, ClientCanvas> {
  const key = accessKey(context, accessId);
  const load = (): Promise<CoachsLoad> => loadClient(context.rpc, key);
  return new Conversation({ context, key, load, show: clientCanvas });
}

function requirePlace(definition: CanvasDefinition, given: AddCommentRequest): Place {
  const { title, fields } = requireSection(definition, given.section_id);
  const place = placeOf(definition, given);
  if (place) return place;
  const ids = fields.map(({ id }) => id).join(", ");
  throw new ApiError("not_found", `There is no such field; the fields of ${title} are ${ids}`);
}

export async function commentOnField(
  context: Context,
  accessId: string,
  given: AddCommentRequest,
): Promise<ClientCanvas> {
  const text = isBlank(given.text ?? "") ? "" : given.text ?? "";
  if (!text && !given.value) {
    throw new ApiError("invalid_request", "A comment needs text, a value to suggest, or both");
  }
  const key = accessKey(context, accessId);
  const loaded = await loadClient(context.rpc, key);
  const place = requirePlace(openCanvas(loaded).definition, given);
  const { section, field } = place;
  const seen = given.seen ?? valueAt(shownFields(clientCanvas(loaded)), place);
  return clientCanvas(
    await addComment(context.rpc, key, { needs: reviewFor(section) }, {
      comment_id: given.comment_id ?? crypto.randomUUID(),
      section_id: section.id,
      field_id: field.id,
      text,
      value: given.value ? suggestedFor(field, given.value) : undefined,
      seen: wordingMark(normalizeValue(field, seen)),
    }),
  );
}
