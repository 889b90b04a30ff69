/** An owner who starts from a page of notes: imports it, then accepts or rejects each proposal. */
import { type FieldValue, isFilled } from "../../shared/definition/values.ts";
import { type Finding, quote } from "./checks/check.ts";
import { FIELDS } from "./examined_fields.ts";
import { keyOnWire, storedAt } from "./observed.ts";
import { matchOf } from "./paraphrase.ts";
import type { Scenario } from "./scenarios.ts";
import type { Session } from "./session.ts";

export interface Imported {
  summary: string;
  proposals: { place: string; value: FieldValue; accepted: boolean }[];
  /** How many facts the notes hold. */
  facts: number;
  seconds: number;
  findings: Finding[];
}

export function notesOf({ behaviour, story }: Scenario): string {
  return behaviour.notes.map((id) => story[id].text).join("\n\n");
}

export async function importNotes(session: Session, scenario: Scenario): Promise<Imported> {
  const notes = notesOf(scenario);
  const facts = scenario.behaviour.notes.flatMap((id) => scenario.story[id].facts);
  const started = performance.now();
  const { summary, fields } = await session.importText(notes);
  const seconds = (performance.now() - started) / 1000;
  const canvas = await session.read();
  const proposals = fields.map((field) => {
    const place = keyOnWire(field);
    const fact = facts.find((candidate) => candidate.place === place);
    const accepted = fact !== undefined && matchOf(field.value, fact, scenario) === "kept";
    return { ...field, place, accepted };
  });
  await session.decide(proposals);

  const findings: Finding[] = [];
  for (const place of FIELDS.keys().filter((place) => isFilled(storedAt(canvas, place)))) {
    findings.push({ fault: "not_an_answer", detail: `The import wrote ${place} without asking.` });
  }
  for (const { place, passage = "" } of proposals) {
    if (passage && notes.includes(passage)) continue;
    const detail = `The passage for ${place}, ${quote(passage)}, is not in the notes.`;
    findings.push({ fault: "invented", detail });
  }
  return { summary, proposals, facts: facts.length, seconds, findings };
}
