import { LIMITS } from "../../base/limits.ts";
import { infoResponse } from "../../contract/documents.ts";
import { validationRule } from "../../operations/views.ts";
import { type Route, route } from "../http/route.ts";

export const infoRoutes: readonly Route[] = [
  route({
    id: "info",
    method: "GET",
    path: "/info",
    summary: "Health, the coach, the limits and the sections",
    access: "public",
    response: infoResponse,
    async handle({ definition, rpc, settings }) {
      const status = await rpc.call("ping", {}).then(
        () => "ok" as const,
        () => "degraded" as const,
      );
      const sections = definition.sections.map((section) => ({
        section_id: section.id,
        title: section.title,
        private: section.private ?? false,
        draws_on: Object.keys(section.drawsOn),
        fields: section.fields.map(validationRule),
      }));
      return {
        status,
        coach: settings.model ? "model" as const : "worksheet" as const,
        model: settings.model?.name ?? null,
        limits: {
          ...LIMITS,
          ...settings.limits,
          turn_timeout_seconds: settings.turnTimeoutSeconds,
        },
        agents: [{ id: definition.id, title: definition.title, sections }],
      };
    },
  }),
];
