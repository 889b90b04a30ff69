import type { DefinitionData } from "../../definition/definition.ts";
import { CUSTOMERS, labels, OWNER } from "../note_labels.ts";

export const notes: DefinitionData["notes"] = {
  labels: {
    "theme.sentence": labels("life theme, common thread, golden thread"),
    "theme.speaker": [...OWNER, "name"],
    "personal_origin.scene": labels("when and where, setting"),
    "personal_origin.event": labels("early memory, memory, childhood, childhood memory"),
    "personal_origin.lesson": labels("lesson, what I learned, what stayed with me"),
    "business_origin": labels("origin story, how it started, founding story"),
    "business_origin.decision": labels("what I saw, what I realised, what I realized"),
    "mission.people": CUSTOMERS,
    "mission.change": labels("mission, mission statement, what changes"),
    "three_year_vision": labels("three-year goal, three years"),
    "big_vision": labels("vision, long-term vision, vision statement"),
  },
  unclear: ["where"],
  subject: "mission.people",
};
