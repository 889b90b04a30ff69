import { LIMITS } from "../base/limits.ts";
import { CANVAS_TYPES } from "../canvases/mod.ts";
import type { DefinitionsResponse, InfoResponse } from "../contract/documents.ts";
import type { CanvasDefinition } from "../definition/definition.ts";
import { publicDefinition } from "../definition/schema/canvas.ts";
import { coachOf, type Context } from "./context.ts";
import { validationRule } from "./views.ts";

function outline(
  { id, title, summary, startsFrom, sections }: CanvasDefinition,
): InfoResponse["agents"][number] {
  return {
    id,
    title,
    summary,
    starts_from: startsFrom ?? null,
    sections: sections.map((section) => ({
      section_id: section.id,
      title: section.title,
      private: section.private ?? false,
      draws_on: Object.keys(section.drawsOn),
      fields: section.fields.map(validationRule),
    })),
  };
}

export async function describeServer(context: Context): Promise<InfoResponse> {
  const { rpc, settings } = context;
  return {
    status: await rpc.call("ping", {}).then(() => "ok" as const, () => "degraded" as const),
    coach: coachOf(context),
    model: settings.model?.name ?? null,
    reads_websites: !!settings.website,
    limits: { ...LIMITS, ...settings.limits, turn_timeout_seconds: settings.turnTimeoutSeconds },
    agents: CANVAS_TYPES.map(outline),
  };
}

let published: DefinitionsResponse | undefined;

/** The schema keeps the public part, and drops the rest. */
export function listDefinitions(): DefinitionsResponse {
  return published ??= { definitions: CANVAS_TYPES.map((each) => publicDefinition.parse(each)) };
}
