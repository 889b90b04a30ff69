import type { CanvasDefinition } from "../../definition/definition.ts";
import { BUSINESS, CUSTOMERS, labels, OWNER, TRADE } from "../note_labels.ts";

/** Each label for each of the three like sections, with its number. */
function numbered(
  stem: string,
  names: string,
  fields: Record<string, string>,
): [string, string[]][] {
  return [1, 2, 3].flatMap((number): [string, string[]][] => [
    [`${stem}_${number}`, labels(names).map((name) => `${name} ${number}`)],
    ...Object.entries(fields).map(([field, list]): [string, string[]] => [
      `${stem}_${number}.${field}`,
      labels(list),
    ]),
  ]);
}

export const notes: CanvasDefinition["notes"] = {
  labels: {
    "interview": labels("about the business, about the owner, about my business, business details"),
    "interview.name": OWNER,
    "interview.preferred_name": labels("call me, goes by, known as, first name"),
    "interview.company": BUSINESS,
    "interview.industry": TRADE,
    "interview.specialty": labels(
      "specialism, specialties, specialities, specialisation, specialization, expertise, niche, best at, what I do best, what we do best",
    ),
    "interview.outcomes": labels("outcome, results, client results, client outcomes"),
    "interview.proof": labels("awards, award, credentials, achievements, track record"),
    "icp": [
      ...CUSTOMERS,
      ...labels(
        "avatar, client avatar, customer avatar, buyer persona, customer persona, customer segment",
      ),
    ],
    "icp.role": labels("job, job title, occupation, client role, decision maker, buyer"),
    "icp.context": labels("client situation, client context"),
    "icp.values": labels(
      "client values, what they value, what they care about, what matters to them, cares about",
    ),
    "icp.trigger": labels("triggers, trigger event, buying trigger"),
    "icp.fit": labels("client fit"),
    "icp.nickname": labels("name, client name, client nickname"),
    ...Object.fromEntries([
      ...numbered(
        "pain",
        "problem, challenge, frustration, customer pain, client pain, customer problem, client problem, customer pain point, client pain point",
        {
          struggle: "how it shows, how it shows up, what it looks like",
          cost: "what it costs, what it costs them",
        },
      ),
      ...numbered("payoff", "pay-off, benefit, gain", { desire: "what they want" }),
    ]),
    "deep_fear.fear": labels("fears, biggest fear, secret fear, hidden fear"),
    "signature_method": labels(
      "methodology, framework, process, my approach, our approach, signature system, how I work, how we work",
    ),
    "signature_method.principles": labels("my steps, our steps, stages, pillars, key principles"),
    "mistakes.mistakes": labels("common mistakes, client mistakes, customer mistakes, myths"),
    "prize.statement": labels("tagline, strapline, slogan, big promise"),
  },
  unclear: labels(
    "role, job, job title, occupation, values, customer, client name, customer name, nickname, objectives",
  ),
  subject: "icp.role",
  described: Object.fromEntries([1, 2, 3].flatMap((number) => [
    [`pain_${number}.symptom`, `pain_${number}.struggle`],
    [`payoff_${number}.objective`, `payoff_${number}.desire`],
  ])),
};
