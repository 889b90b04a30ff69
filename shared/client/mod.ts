/** The typed client, for browsers, Deno and Node. */
export { ValueCanvasClient } from "./client.ts";
export { type SectionListener, subscribeToSections } from "./realtime.ts";
export type { Account, AccountArchive } from "./account.ts";
export type { Coaches } from "./coaches.ts";
export type { ConnectionKeys } from "./connection_keys.ts";
export type { CustomerLink } from "./customer_link.ts";
export type { Evidence } from "./evidence.ts";
export type { CanvasTools } from "./features.ts";
export type { Groups } from "./groups.ts";
export {
  type CallOptions,
  type ClientOptions,
  ConnectionError,
  type ExportedFile,
} from "./transport.ts";
export { newRequestId, type StreamEvent, type StreamOptions } from "./turns.ts";
export type { Versions } from "./versions.ts";
export type { WebsiteOptions } from "./website.ts";
export { ApiError, type ErrorCode, type ErrorObject, type WebsiteCause } from "../base/errors.ts";
export { payloads } from "../contract/payloads.ts";
export type { PublicDefinition } from "../definition/definition.ts";
export type * from "../contract/account.ts";
export type * from "../contract/ag_ui.ts";
export type * from "../contract/connection_keys.ts";
export type { Database } from "../contract/database.ts";
export type * from "../contract/documents.ts";
export type * from "../contract/messages.ts";
export type * from "../contract/requests.ts";
export type * from "../contract/features.ts";
export type * from "../contract/import.ts";
export type * from "../contract/website.ts";
export type * from "../contract/evidence.ts";
export type * from "../contract/customer_link.ts";
export type * from "../contract/versions.ts";
export type * from "../contract/groups.ts";
export type * from "../contract/comments.ts";
export type * from "../contract/desk.ts";
