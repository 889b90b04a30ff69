import type { DefinitionData } from "../../definition/definition.ts";

export const page: DefinitionData["page"] = {
  blocks: [
    { section: "name", fields: ["owner", "role", "company"] },
    { section: "same", fields: ["kind", "customers"] },
    { section: "fame", fields: ["claim"] },
    { section: "pain", fields: ["problem"] },
    { section: "aim", fields: ["focus"] },
    { section: "game", fields: ["change"] },
  ],
};
