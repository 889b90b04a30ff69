/** Checks canvas types as they are written, and says where each mistake is. */
import type { z } from "zod";
import type { CanvasDefinition } from "./definition.ts";
import { type Fault, faultsIn } from "./faults.ts";
import { canvasDefinition } from "./schema/canvas.ts";

/** A mistake in a definition, as against a failure at run time. It lists them all, one a line. */
export class DefinitionError extends Error {
  override readonly name = "DefinitionError";
}

/** "sections[offer].fields[price].label": an entry goes by its id, if it has one. */
function placeIn(data: unknown, path: readonly PropertyKey[]): string {
  let part = data;
  return path.map((step) => {
    part = Object(part)[step];
    if (typeof step !== "number") return `.${String(step)}`;
    const { id, kind } = Object(part);
    return `[${[id, kind].find((name) => typeof name === "string" && name) ?? step}]`;
  }).join("").slice(1);
}

function describe(name: string, data: unknown, { path, cause }: Fault): string {
  const { id } = Object(data);
  const where = path.length > 0 ? `, at ${placeIn(data, path)}` : "";
  return `In the canvas type "${typeof id === "string" && id ? id : name}"${where}: ${cause}`;
}

function plainCause(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.input === undefined) return "is required";
  const lacksStyle = issue.code === "unrecognized_keys" &&
    issue.keys.some((key) => ["blocks", "over"].includes(key)) && issue.path?.[0] === "page";
  return lacksStyle ? 'holds several blocks, so needs a "style" such as "columns"' : undefined;
}

function requireNone(mistakes: readonly string[]): void {
  if (mistakes.length > 0) throw new DefinitionError([...new Set(mistakes)].join("\n"));
}

/** `listed` holds each definition under the name that lists it. Throws a `DefinitionError`. */
export function parseDefinitions(listed: Record<string, unknown>): CanvasDefinition[] {
  const read = Object.entries(listed).map(([name, data]) => ({
    tell: (fault: Fault): string => describe(name, data, fault),
    // Each is parsed once, so compiling a parser would only slow the start.
    result: canvasDefinition.safeParse(data, {
      jitless: true,
      error: plainCause,
    }),
  }));
  requireNone(
    read.flatMap(({ tell, result }) =>
      (result.error?.issues ?? []).map(({ path, message }) =>
        tell({ path: path as Fault["path"], cause: message })
      )
    ),
  );
  const all = read.flatMap(({ result }) => result.data ?? []);
  requireNone(all.flatMap((definition, at) => faultsIn(definition, all).map(read[at].tell)));
  return all;
}
