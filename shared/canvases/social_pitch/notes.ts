import type { DefinitionData } from "../../definition/definition.ts";
import { BUSINESS, CUSTOMERS, labels, OWNER, TRADE } from "../note_labels.ts";

export const notes: DefinitionData["notes"] = {
  labels: {
    "name": labels("about me, about you"),
    "name.owner": OWNER,
    "name.role": labels("job title, position"),
    "name.company": BUSINESS,
    "same.kind": [...TRADE, ...labels("what I do, what we do")],
    "same.customers": [...CUSTOMERS, ...labels("customers, clients")],
    "fame.claim": labels(
      "what sets me apart, what sets us apart, USP, known for, credentials, proof, awards",
    ),
    "pain.problem": labels("problems, pains, pain point, pain points, customer problem"),
    "aim.focus": labels("current focus, 90-day goal, this quarter, working on"),
    "game.change": labels("big game, vision, big vision, purpose"),
  },
  subject: "same.customers",
};
