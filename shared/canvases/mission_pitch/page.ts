import type { DefinitionData } from "../../definition/definition.ts";

export const page: DefinitionData["page"] = {
  blocks: [
    { section: "theme", fields: ["sentence"] },
    { section: "personal_origin", fields: ["scene", "event", "lesson"] },
    { section: "business_origin", fields: ["moment", "decision"] },
    { section: "mission", fields: ["people", "change"] },
    { section: "three_year_vision", fields: ["milestone", "grounds"] },
    { section: "big_vision", fields: ["future"] },
  ],
};
