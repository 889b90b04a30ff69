import type { SupabaseClient } from "@supabase/supabase-js";
import type { z } from "zod";
import type { Context } from "../../operations/context.ts";
import type { Caller } from "./caller.ts";

export interface RouteContext<Body = unknown, Query = unknown> extends Context {
  body: Body;
  query: Query;
  /** The path's parameters. */
  params: Record<
    | "agent_id"
    | "doc_id"
    | "section_id"
    | "suggestion_id"
    | "source_id"
    | "entry_id"
    | "version_id"
    | "key_id"
    | "group_id"
    | "access_id"
    | "comment_id"
    | "kind"
    | "token",
    string
  >;
  request: Request;
  /** Absent on a route that is public, or that identifies its callers itself. */
  caller?: Caller;
  /** With the secret key, for asking Auth about a token or a client. */
  supabase: SupabaseClient;
}

/** A route's schemas both validate its requests and describe it in the OpenAPI file. */
export interface Route<Body = unknown, Query = unknown, Answer = unknown> {
  /** Its name in the OpenAPI file. */
  id: string;
  method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  /** Under `/functions/v1`, with parameters in braces. */
  path: string;
  summary: string;
  /**
   * `user_or_back_end` lets a trusted back end leave `user_id` out. An `assistant` route identifies
   * its callers itself, so that no other can take a connection key. The default is `user`.
   */
  access?: "public" | "user" | "user_or_back_end" | "assistant";
  /** Refuses a token whose session Auth has ended, at the cost of a round trip. */
  needsLiveSession?: boolean;
  /** Whether what it loads counts against the limit on reads, as for every GET. */
  reads?: boolean;
  body?: z.ZodType<Body>;
  /** In place of the usual limit on a body. */
  bodyBytes?: number;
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
