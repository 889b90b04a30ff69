/** What either side does to a comment: reply, resolve and delete. */
import { ApiError } from "../../base/errors.ts";
import type { FieldComment, ReplyRequest } from "../../contract/comments.ts";
import type { Place } from "../../definition/places.ts";
import { commentViews, placeOf } from "../../features/coaching/comments.ts";
import { reviewFor, type Showing } from "../../features/coaching/shown.ts";
import * as store from "../../store/comments.ts";
import type { StoredCanvas } from "../../store/documents.ts";
import { openCanvas } from "../canvas_types.ts";
import type { Context } from "../context.ts";

/** One side's way to a canvas's comments, and what it is shown of them. */
export interface Seat<Key extends store.Party, View extends { comments: FieldComment[] }> {
  context: Context;
  key: Key;
  load(): Promise<store.LoadOf<Key>>;
  show(loaded: store.LoadOf<Key>): View;
}

export function showingOf(
  loaded: store.LoadOf<store.Party>,
  showsPrivate: boolean,
): Showing {
  const { title, former_secrets: formerSecrets } = loaded;
  return { ...openCanvas(loaded), title, formerSecrets, showsPrivate };
}

/** Those that a side may act on, without the cost of finding what is left out of the canvas. */
export function withinReach(loaded: store.LoadOf<store.Party>): FieldComment[] {
  const comments = commentViews(openCanvas(loaded).definition, loaded.comments);
  return "access_id" in loaded ? comments.filter(({ reaches_coach }) => reaches_coach) : comments;
}

export function requireComment(
  canvas: StoredCanvas,
  comments: readonly FieldComment[],
  commentId: string,
): { comment: FieldComment; place: Place } {
  const comment = comments.find(({ comment_id }) => comment_id === commentId);
  const place = comment && placeOf(openCanvas(canvas).definition, comment);
  if (comment && place) return { comment, place };
  throw new ApiError("not_found", "There is no such comment. It may have been deleted");
}

export class Conversation<Key extends store.Party, View extends { comments: FieldComment[] }> {
  readonly #seat: Seat<Key, View>;

  constructor(seat: Seat<Key, View>) {
    this.#seat = seat;
  }

  async read(): Promise<View> {
    return this.#seat.show(await this.#seat.load());
  }

  async #placeOf(commentId: string): Promise<Place> {
    const loaded = await this.#seat.load();
    return requireComment(loaded, withinReach(loaded), commentId).place;
  }

  async reply(commentId: string, { text, comment_id }: ReplyRequest): Promise<View> {
    const { context, key, show } = this.#seat;
    const { section, field } = await this.#placeOf(commentId);
    const target = { comment_id: commentId, needs: reviewFor(section) };
    return show(
      await store.addComment(context.rpc, key, target, {
        comment_id: comment_id ?? crypto.randomUUID(),
        section_id: section.id,
        field_id: field.id,
        text,
      }),
    );
  }

  async resolve(commentId: string, isResolved: boolean): Promise<View> {
    const { context, key, show } = this.#seat;
    const { section } = await this.#placeOf(commentId);
    const target = { comment_id: commentId, needs: reviewFor(section) };
    return show(await store.resolveComment(context.rpc, key, target, isResolved));
  }

  /** `id` is a comment's or a reply's. One that has gone already is no fault. */
  async remove(id: string): Promise<View> {
    const { context, key, load, show } = this.#seat;
    const loaded = await load();
    const holder = withinReach(loaded)
      .find((comment) => [comment, ...comment.replies].some(({ comment_id }) => comment_id === id));
    if (!holder) return show(loaded);
    const { section } = requireComment(loaded, [holder], holder.comment_id).place;
    const target = { comment_id: id, needs: reviewFor(section) };
    const after = show(await store.deleteComment(context.rpc, key, target));
    if (!after.comments.some(({ replies }) => replies.some((each) => each.comment_id === id))) {
      return after;
    }
    throw new ApiError("forbidden", "That reply is not your own, so it was not deleted");
  }
}
