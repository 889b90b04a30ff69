import type { AddCommentRequest, ReplyRequest } from "../contract/comments.ts";
import type { ClientCanvas, DeskResponse } from "../contract/desk.ts";
import type {
  CreateGroupRequest,
  Group,
  GroupsResponse,
  UpdateGroupRequest,
} from "../contract/groups.ts";
import { type CallOptions, type ExportedFile, path, type Transport } from "./transport.ts";

type DeskOptions = CallOptions & { search?: string };

function groupPath(...rest: string[]): string {
  return path("coaching", "groups", ...rest);
}

function clientPath(accessId: string, ...rest: string[]): string {
  return path("coaching", "clients", accessId, ...rest);
}

/** A human coach's side: groups, the desk, and clients' canvases. A `ValueCanvasClient` has one as `groups`. */
export class Groups {
  readonly #transport: Transport;

  constructor(transport: Transport) {
    this.#transport = transport;
  }

  list(options?: CallOptions): Promise<GroupsResponse> {
    return this.#transport.json("GET", groupPath(), options);
  }

  /** It starts with an invitation. A guest is refused. */
  create(body: CreateGroupRequest, options?: CallOptions): Promise<Group> {
    return this.#transport.json("POST", groupPath(), { ...options, body });
  }

  update(groupId: string, body: UpdateGroupRequest, options?: CallOptions): Promise<Group> {
    return this.#transport.json("PATCH", groupPath(groupId), { ...options, body });
  }

  /** Ends the access to every canvas in it. Their owners keep the comments. */
  async remove(groupId: string, options?: CallOptions): Promise<void> {
    await this.#transport.json("DELETE", groupPath(groupId), options);
  }

  /** Makes a new invitation, in place of any earlier one. */
  invite(groupId: string, options?: CallOptions): Promise<Group> {
    return this.#transport.json("POST", groupPath(groupId, "invitation"), { ...options, body: {} });
  }

  /** Those who have joined stay. */
  endInvitation(groupId: string, options?: CallOptions): Promise<Group> {
    return this.#transport.json("DELETE", groupPath(groupId, "invitation"), options);
  }

  desk(groupId: string, { signal, ...query }: DeskOptions = {}): Promise<DeskResponse> {
    return this.#transport.json("GET", groupPath(groupId, "desk"), { signal, query });
  }

  exportCsv(groupId: string, { signal, ...query }: DeskOptions = {}): Promise<ExportedFile> {
    return this.#transport.file(groupPath(groupId, "desk.csv"), { signal, query });
  }

  openClient(accessId: string, options?: CallOptions): Promise<ClientCanvas> {
    return this.#transport.json("GET", clientPath(accessId), options);
  }

  /** Ends the coach's own access to one canvas. */
  async removeClient(accessId: string, options?: CallOptions): Promise<void> {
    await this.#transport.json("DELETE", clientPath(accessId), options);
  }

  /** Comments on a field, suggests wording for it, or both. */
  comment(accessId: string, body: AddCommentRequest, options?: CallOptions): Promise<ClientCanvas> {
    return this.#transport.json("POST", clientPath(accessId, "comments"), { ...options, body });
  }

  reply(
    accessId: string,
    commentId: string,
    body: ReplyRequest,
    options?: CallOptions,
  ): Promise<ClientCanvas> {
    const route = clientPath(accessId, "comments", commentId, "replies");
    return this.#transport.json("POST", route, { ...options, body });
  }

  resolve(
    accessId: string,
    commentId: string,
    isResolved: boolean,
    options?: CallOptions,
  ): Promise<ClientCanvas> {
    const route = clientPath(accessId, "comments", commentId);
    return this.#transport.json("PATCH", route, { ...options, body: { is_resolved: isResolved } });
  }

  /** Deletes a comment or a reply of the coach's own. The owner's replies stay theirs. */
  removeComment(accessId: string, commentId: string, options?: CallOptions): Promise<ClientCanvas> {
    return this.#transport.json("DELETE", clientPath(accessId, "comments", commentId), options);
  }
}
