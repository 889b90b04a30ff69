import type { z } from "zod";
import { ApiError } from "../../base/errors.ts";
import type { Settings } from "../../base/settings.ts";
import type { Span } from "../../base/telemetry/trace.ts";
import {
  type CoachedAgent,
  findSection,
  type SectionDefinition,
} from "../../definition/definition.ts";
import type { ChatModel } from "../../model/chat_model.ts";
import type { DocumentKey } from "../../store/documents.ts";
import type { Rpc } from "../../store/rpc.ts";

export interface Services {
  definition: CoachedAgent;
  settings: Settings;
  rpc: Rpc;
  /** Present when a model is configured and this function loads the SDK. */
  model?: ChatModel;
  span: Span;
  /** Keeps the worker, and the request's span, alive for work that outlasts the response. */
  waitUntil(work: Promise<unknown>): void;
}

export interface RouteContext<Body, Query> extends Services {
  body: Body;
  query: Query;
  params: Record<string, string>;
  /** The user that the request acts for. Empty where the route's `access` needs none. */
  userId: string;
  /** Whether the caller holds the secret key. */
  trusted: boolean;
}

/** A route's schemas both validate its requests and describe it in the OpenAPI file. */
export interface Route<Body = unknown, Query = unknown, Answer = unknown> {
  /** Its name in the OpenAPI file. */
  id: string;
  method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  /** Under `/functions/v1`, with parameters in braces. */
  path: string;
  summary: string;
  /** `user_or_back_end` lets a trusted back end leave `user_id` out. The default is `user`. */
  access?: "public" | "user" | "user_or_back_end";
  body?: z.ZodType<Body>;
  query?: z.ZodType<Query>;
  /** The JSON answer, or each frame of an event stream. */
  response?: z.ZodType<Answer>;
  /** Media types, for a route that returns its own `Response`. */
  produces?: readonly string[];
  handle(context: RouteContext<Body, Query>): Promise<NoInfer<Answer> | Response>;
}

/** Infers the handler's types from the schemas. */
export function route<Body, Query, Answer>(given: Route<Body, Query, Answer>): Route {
  return given;
}

/** The section that a route's `{section_id}` names. */
export function sectionParam(
  { definition, params }: RouteContext<unknown, unknown>,
): SectionDefinition {
  const section = findSection(definition, params.section_id);
  if (section) return section;
  const ids = definition.sections.map(({ id }) => id).join(", ");
  throw new ApiError("not_found", `There is no such section; the sections are ${ids}`);
}

/** The document that a route's `{doc_id}` names, among the acting user's. */
export function documentParam({ userId, params }: RouteContext<unknown, unknown>): DocumentKey {
  return { user_id: userId, doc_id: params.doc_id };
}
