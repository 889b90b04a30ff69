import type { Connection } from "@supabase/lite";
import { mute } from "../mute.ts";
import { ConnectionLostError } from "./connection_pool.ts";

// Lite prints each database error with its query's parameters, which hold users' text.
// The caller gets the error in the response anyway.
const answered = new WeakSet<object>();
mute("error", (value) => answered.has(Object(value)));

/** PostgREST's form for an error that chooses its own status, which Lite understands too. */
function withStatus(status: number, body: Record<string, unknown>): object {
  return {
    code: "PGRST",
    message: JSON.stringify(body),
    detail: JSON.stringify({ status, headers: {} }),
  };
}

function unavailable(error: ConnectionLostError): Record<string, unknown> {
  return { code: "PGRST001", message: `The database cannot be reached: ${error.message}` };
}

/** For errors outside a query, such as when Lite looks up a token's user. */
export function answerUncaught(error: Error): Response {
  if (!(error instanceof ConnectionLostError)) throw error;
  return Response.json(unavailable(error), { status: 503 });
}

function asPostgrestWould(error: unknown): unknown {
  if (error instanceof ConnectionLostError) {
    return withStatus(503, unavailable(error));
  }
  const { code, message, detail, hint } = Object(error) as Record<string, unknown>;
  const isCallersFault = code === "P0001" || code === "23514";
  return isCallersFault ? withStatus(400, { code, message, details: detail, hint }) : error;
}

/** Gives errors the statuses that PostgREST gives them, and keeps them out of the log. */
export function mendDatabaseErrors(connection: Connection): void {
  const normalize = connection.normalizeDbError.bind(connection);
  Object.assign(connection, {
    normalizeDbError(error: unknown): unknown {
      const mended = asPostgrestWould(normalize(error));
      answered.add(Object(mended));
      return mended;
    },
  });
}
