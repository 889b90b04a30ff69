import type {
  CommentsResponse,
  FieldComment,
  UpdateAccessRequest,
} from "../../../shared/client/mod.ts";
import { type FieldValue, isFilled, sameValue } from "../../../shared/definition/values.ts";
import type { TiptapDocument } from "../../../shared/draft/tiptap.ts";
import { coalesce, deadline } from "../base/coalesce.ts";
import { askedWaitSeconds, hasCode } from "../base/problems.ts";
import { storedKeys } from "../base/storage.ts";
import { Store } from "../base/store.ts";
import { type CommentNews, newsBetween } from "./comment_news.ts";
import type { OpenCanvas } from "./open_canvas.ts";
import { perCanvas } from "./per_canvas.ts";

interface CommentsState extends CommentsResponse {
  isLoaded?: boolean;
  /** Why the last fetch failed. */
  error?: unknown;
  news?: CommentNews;
  /** The comment that the owner has asked to be taken to. */
  wanted?: string;
}

/** The human coaches who can see one canvas, and what they have said about it. */
export class CanvasComments extends Store<CommentsState> {
  readonly #canvas: OpenCanvas;
  /** Counts the answers that were taken, so that two requests that crossed can be told. */
  #answers = 0;
  #fetching?: Promise<void>;
  /** The server asked not to be asked again before this time. */
  #busyUntil = 0;

  constructor(canvas: OpenCanvas) {
    super({ access: [], comments: [] });
    this.#canvas = canvas;
  }

  /** It never throws. */
  readonly refresh = coalesce(() => this.#fetching = this.#fetch());

  /** It may have changed. */
  hint(): void {
    if (Date.now() >= this.#busyUntil) this.refresh();
  }

  /** For the cues that come often. Most canvases have no coach, and they ask nothing more. */
  async hintIfCoached(): Promise<void> {
    await this.#fetching;
    if (this.state.access.length > 0 || this.state.error) this.hint();
  }

  /** A comment says whether its field has changed since. */
  hintSection(sectionId: string): void {
    if (this.state.comments.some(({ section_id }) => section_id === sectionId)) this.hint();
  }

  get hasAnything(): boolean {
    const { access, comments } = this.state;
    return access.length > 0 || comments.length > 0 || this.beingAnswered.length > 0;
  }

  /** Those that wait for the owner. */
  get awaiting(): FieldComment[] {
    return this.state.comments.filter(({ awaits }) => awaits === "owner");
  }

  draftKey(commentId: string): string {
    return `${this.#canvas.host.storageKey}:reply:${commentId}`;
  }

  /** The ids of the comments to which a reply is half typed. Some may have been deleted. */
  get beingAnswered(): string[] {
    const start = this.draftKey("");
    return storedKeys("localStorage", start).map((key) => key.slice(start.length));
  }

  async reply(commentId: string, text: string, replyId: string): Promise<void> {
    const { id, host } = this.#canvas;
    const body = { text, comment_id: replyId };
    await this.#change(host.client.coaches.reply(id, commentId, body, deadline()));
  }

  async resolve(commentId: string, isResolved: boolean): Promise<void> {
    const { id, host } = this.#canvas;
    await this.#change(host.client.coaches.resolve(id, commentId, isResolved, deadline()));
  }

  async remove(commentId: string): Promise<void> {
    const { id, host } = this.#canvas;
    await this.#change(host.client.coaches.removeComment(id, commentId, deadline()));
  }

  async reject(commentId: string): Promise<void> {
    const { id, host } = this.#canvas;
    await this.#change(
      host.client.coaches.decide(id, commentId, { decision: "reject" }, deadline()),
    );
  }

  /**
   * Whether a yes would take out words that the coach has not read. Only the server knows what
   * they read, so typing is saved and it is asked afresh.
   */
  async replacesNewer(comment: FieldComment): Promise<boolean> {
    const { id, host } = this.#canvas;
    const asked = this.#answerTo(comment);
    await this.#canvas.requireSaved();
    const { comments } = await this.#change(host.client.coaches.listComments(id, deadline()));
    const fresh = comments.find(({ comment_id }) => comment_id === comment.comment_id);
    const now = this.#answerTo(comment);
    if (!fresh || !isFilled(now) || sameValue(now, fresh.value ?? "")) return false;
    return fresh.field_changed || !sameValue(asked, now);
  }

  /**
   * Typing is saved first, so the section's history has whatever the wording replaces. Answers with
   * a way to put that back, which says whether it did.
   */
  async accept(comment: FieldComment): Promise<() => boolean> {
    const { id, host, drafts } = this.#canvas;
    const { comment_id, section_id, field_id } = comment;
    const draft = drafts.get(section_id);
    let before: TiptapDocument | undefined;
    let taken: FieldValue = "";
    await this.#canvas.changeSection(section_id, async (base_version) => {
      before = draft?.state.value;
      const body = { decision: "accept", base_version } as const;
      const request = host.client.coaches.decide(id, comment_id, body, deadline());
      const { section } = await this.#change(request);
      taken = section.fields[field_id];
      return section;
    });
    return () => {
      // It must not wipe what was typed there since, nor write to a canvas that was left.
      if (!before || !this.#canvas.isShown || !sameValue(this.#answerTo(comment), taken)) {
        return false;
      }
      draft?.restoreField(field_id, before);
      return true;
    };
  }

  async updateAccess(accessId: string, change: UpdateAccessRequest): Promise<void> {
    const { coaches } = this.#canvas.host.client;
    try {
      const changed = await coaches.updateAccess(accessId, change, deadline());
      const { access, comments } = this.state;
      this.#take({
        access: access.map((each) => each.access_id === accessId ? changed : each),
        comments,
      });
    } finally {
      this.refresh();
    }
  }

  async endAccess(accessId: string): Promise<void> {
    await this.#canvas.host.client.coaches.endAccess(accessId, deadline()).catch((error) => {
      // The coach may have been quicker.
      if (!hasCode(error, "not_found")) throw error;
    });
    const { access, comments } = this.state;
    this.#take({ access: access.filter(({ access_id }) => access_id !== accessId), comments });
    this.refresh();
  }

  /** With unsaved typing. */
  #answerTo({ section_id, field_id }: FieldComment): FieldValue {
    return this.#canvas.fields()[section_id]?.[field_id] ?? "";
  }

  async #fetch(): Promise<void> {
    const { id, host } = this.#canvas;
    const answers = this.#answers;
    try {
      const answer = await host.client.coaches.listComments(id, deadline());
      if (answers === this.#answers) this.#take(answer);
      else this.refresh();
    } catch (error) {
      this.#busyUntil = Date.now() + 1000 * (askedWaitSeconds(error) ?? 0);
      this.set({ error });
    }
  }

  async #change<Answer extends CommentsResponse>(request: Promise<Answer>): Promise<Answer> {
    const answers = this.#answers;
    try {
      const answer = await request;
      // Of two answers that crossed, either may be the newer.
      if (answers === this.#answers) this.#take(answer);
      else await this.refresh();
      return answer;
    } catch (error) {
      // A refusal often means that the coach has left, or deleted the comment.
      this.refresh();
      throw error;
    }
  }

  #take(answer: CommentsResponse): void {
    this.#answers++;
    const { state } = this;
    const news = state.isLoaded ? newsBetween(state, answer, state.news) : undefined;
    const { access, comments } = answer;
    this.set({ access, comments, news, isLoaded: true, error: undefined });
  }
}

export const commentsOf = perCanvas((canvas) => new CanvasComments(canvas));
