/** Two states of a canvas, paired field by field. Pure. */
import { joinWithAnd } from "../../../../shared/base/text/words.ts";
import type { VersionSection } from "../../../../shared/client/mod.ts";
import type {
  PublicDefinition,
  SectionDefinition,
} from "../../../../shared/definition/definition.ts";
import type { FieldValue } from "../../../../shared/definition/values.ts";

export interface Pair {
  key: string;
  kind: "field" | "note" | "standing";
  label: string;
  before: string;
  after: string;
}

export interface SectionPairs {
  id: string;
  title: string;
  pairs: Pair[];
}

const NOT_STARTED = "Not started";
const NOT_APPROVED = "Not approved yet";

export function differs({ before, after }: Pair): boolean {
  return before !== after;
}

function textOf(value: FieldValue = ""): string {
  return typeof value === "string" ? value : value.map((item) => `• ${item}`).join("\n");
}

function standingOf({ status, score, fields, notes }: VersionSection): string {
  if (status === "done") return score === null ? "Approved" : `Approved, rated ${score}`;
  const isStarted = notes.length > 0 || Object.values(fields).some(({ length }) => length > 0);
  return isStarted ? NOT_APPROVED : NOT_STARTED;
}

/** By heading, and by their order among notes that have the same one. */
function notesOf({ notes }: VersionSection): Map<string, string> {
  const seen = new Map<string, number>();
  return new Map(notes.map(({ heading, text }) => {
    seen.set(heading, (seen.get(heading) ?? 0) + 1);
    return [`${seen.get(heading)}:${heading}`, `${heading}\n${text}`.trim()];
  }));
}

function pairsOf(
  section: SectionDefinition,
  before: VersionSection,
  after: VersionSection,
): Pair[] {
  const [earlier, later] = [notesOf(before), notesOf(after)];
  const pairs: Pair[] = [
    ...section.fields.map(({ id, label }): Pair => ({
      key: `field:${id}`,
      kind: "field",
      label,
      before: textOf(before.fields[id]),
      after: textOf(after.fields[id]),
    })),
    ...[...new Set([...earlier.keys(), ...later.keys()])].map((key): Pair => ({
      key,
      kind: "note",
      label: "Your note",
      before: earlier.get(key) ?? "",
      after: later.get(key) ?? "",
    })),
    {
      key: "standing",
      kind: "standing",
      label: "Status",
      before: standingOf(before),
      after: standingOf(after),
    },
  ];
  return pairs.filter(({ before, after }) => before || after);
}

export function pairUp(
  definition: PublicDefinition,
  before: readonly VersionSection[],
  after: readonly VersionSection[],
): SectionPairs[] {
  return definition.sections.flatMap((section) => {
    const [first, second] = [before, after]
      .map((side) => side.find(({ section_id }) => section_id === section.id));
    if (!first || !second) return [];
    return { id: section.id, title: section.title, pairs: pairsOf(section, first, second) };
  });
}

export function changedOnly(sections: readonly SectionPairs[]): SectionPairs[] {
  return sections.map((section) => ({ ...section, pairs: section.pairs.filter(differs) }))
    .filter(({ pairs }) => pairs.length > 0);
}

/** What becomes of a section, given the pairs that differ, as words to follow its title. */
export function describeChange(changed: readonly Pair[]): string {
  const standing = changed.find(({ kind }) => kind === "standing");
  if (standing?.after === NOT_STARTED) return "is emptied.";
  const names = changed.filter(({ kind }) => kind === "field").map(({ label }) => label);
  if (changed.some(({ kind }) => kind === "note")) names.push("your notes");
  const words = standing?.before === NOT_STARTED
    ? "comes back"
    : names.length > 0 && `changes in ${joinWithAnd(names)}`;
  const status = standing?.after === NOT_APPROVED && standing.before !== NOT_STARTED
    ? "loses its approval"
    : standing && `is ${standing.after.toLowerCase()}`;
  return `${[words, status].filter(Boolean).join(", and ")}.`;
}
