/** The mistakes that a schema cannot see: what a definition's parts say of each other. */
import { EVIDENCE_LIMITS } from "../base/limits.ts";
import { fold } from "../base/text/clean.ts";
import { type CanvasDefinition, findField, findSection } from "./definition.ts";
import { CHECKLIST_TITLE, NOTES_TITLE, SCRIPT_TITLE } from "./headings.ts";
import type { Path } from "./page.ts";
import { FORMS, placeholdersIn, strayBrace } from "./placeholders.ts";
import { keysIn } from "./prose.ts";
import { referencesIn, templatesIn } from "./references.ts";

export interface Fault {
  path: Path;
  cause: string;
}

type Faults = Generator<Fault>;

/** Each entry is a thing's place, and the names by which it is looked up. */
function* clashes(entries: [Path, string[]][], reserved: readonly string[] = []): Faults {
  const taken = new Set<string>();
  for (const [path, names] of entries) {
    for (const name of new Set(names.map(fold))) {
      if (reserved.some((each) => fold(each) === name)) {
        yield { path, cause: `"${name}" is a heading that the engine uses itself` };
      } else if (taken.has(name)) {
        yield {
          path,
          cause: `"${name}" is already an id, a heading or an alias of an earlier one`,
        };
      }
      taken.add(name);
    }
  }
}

function* nameFaults({ sections, copy }: CanvasDefinition): Faults {
  yield* clashes(
    sections.map(({ id, title, aliases }, at) => [["sections", at], [id, title, ...aliases]]),
    [CHECKLIST_TITLE, SCRIPT_TITLE, NOTES_TITLE],
  );
  for (const [index, { fields }] of sections.entries()) {
    yield* clashes(
      fields.map(({ id, label, aliases = [] }, at) => [
        ["sections", index, "fields", at],
        [id, label, ...aliases],
      ]),
      [NOTES_TITLE],
    );
  }
  yield* clashes(copy.map(({ kind }, at) => [["copy", at], [kind]]));
}

function* testedFaults({ tested = [] }: CanvasDefinition): Faults {
  const headlines = tested.flatMap(({ parts }) => parts.map(({ headline }) => headline));
  for (const key of new Set(headlines.filter((key, at) => headlines.indexOf(key) < at))) {
    yield { path: ["tested"], cause: `"${key}" is the headline of two parts` };
  }
  if (headlines.length > EVIDENCE_LIMITS.marks) {
    yield { path: ["tested"], cause: `may have ${EVIDENCE_LIMITS.marks} parts at most` };
  }
}

function* fieldFaults({ sections }: CanvasDefinition): Faults {
  for (const [index, { fields }] of sections.entries()) {
    if (fields.every(({ optional }) => optional)) {
      yield { path: ["sections", index], cause: "needs a field that is not optional" };
    }
    for (const [at, { label, askedWith, optional, items, words, ordered }] of fields.entries()) {
      const causes = [
        askedWith && !optional && "is never asked for, because of askedWith, so must be optional",
        items && words && "may have items or words, not both",
        ordered && !items && "is ordered, so needs items",
        /:\s*$/.test(label) && "has a label that ends in a colon, which a heading may drop",
      ];
      for (const cause of causes) {
        if (cause) yield { path: ["sections", index, "fields", at], cause };
      }
    }
  }
}

function* referenceFaults(definition: CanvasDefinition): Faults {
  for (const { key, path, isPublic } of referencesIn(definition)) {
    const [sectionId, fieldId] = key.split(".");
    const section = findSection(definition, sectionId);
    const idsOf = (parts: { id: string }[]): string => parts.map(({ id }) => id).join(", ");
    if (!section) {
      yield {
        path,
        cause: `there is no section "${sectionId}"; there are ${idsOf(definition.sections)}`,
      };
    } else if (fieldId && !findField(section, fieldId)) {
      yield {
        path,
        cause: `there is no field "${key}"; ${sectionId} has ${idsOf(section.fields)}`,
      };
    } else if (isPublic && section.private) {
      yield { path, cause: `"${key}" is private, and this is made for the public` };
    }
  }
}

function* templateFaults(definition: CanvasDefinition): Faults {
  for (const { template, path, use } of templatesIn(definition)) {
    const stray = strayBrace(template);
    if (stray) {
      const shape = `{section.field}, then any :form (${FORMS.join(", ")}) and any |fallback`;
      yield { path, cause: `"${stray}" is no placeholder, which is written ${shape}` };
    }
    for (const { key, form, fallback } of use === "quote" ? placeholdersIn(template) : []) {
      if (form || fallback === undefined) {
        yield {
          path,
          cause: `write {${key}|words for when it is empty} here${
            form ? `, without :${form}` : ""
          }`,
        };
      }
    }
  }
  const last = definition.checklist.length - 1;
  if (placeholdersIn(definition.checklist[last]).length > 0) {
    const cause = "the last item may have no placeholder, since an import knows an export by it";
    yield { path: ["checklist", last], cause };
  }
}

function* pieceFaults({ copy }: CanvasDefinition): Faults {
  for (const [at, { template, seconds, shorter = [] }] of copy.entries()) {
    const path = ["copy", at, "shorter"];
    if (shorter.length > 0 && !seconds) yield { path, cause: "needs the piece to have seconds" };
    for (const key of keysIn(shorter.flat())) {
      if (!keysIn(template).includes(key)) yield { path, cause: `"${key}" is not in the template` };
    }
  }
}

function* swapFaults(definition: CanvasDefinition): Faults {
  const shapeOf = (row: string[]): string =>
    JSON.stringify(row.map((id) => findSection(definition, id)?.fields.map(({ label }) => label)));
  const rows = definition.swappable ?? [];
  for (const [at, row] of rows.entries()) {
    if (shapeOf(row) === shapeOf(rows[0])) continue;
    yield { path: ["swappable", at], cause: "must have sections with the first row's fields" };
  }
}

/** `all` is every canvas type, this one included. */
function* neighbourFaults(definition: CanvasDefinition, all: readonly CanvasDefinition[]): Faults {
  const { id, startsFrom } = definition;
  if (all.find((other) => other.id === id) !== definition) {
    yield { path: ["id"], cause: "another canvas type has it too" };
  }
  const source = all.find((other) => other.id === startsFrom);
  if (startsFrom && !source) {
    return yield { path: ["startsFrom"], cause: `there is no canvas type "${startsFrom}"` };
  }
  const facts = Object.keys(source?.facts ?? {}).map((name) => `facts.${name}`);
  for (const { template, path } of templatesIn(definition).filter(({ use }) => use === "facts")) {
    if (!source) yield { path, cause: "needs the definition to have startsFrom" };
    for (const { key } of source ? placeholdersIn(template) : []) {
      if (facts.includes(key)) continue;
      yield {
        path,
        cause: `${startsFrom} gives no "${key}"; it gives ${facts.join(", ") || "none"}`,
      };
    }
  }
}

export function faultsIn(definition: CanvasDefinition, all: readonly CanvasDefinition[]): Fault[] {
  return [
    nameFaults,
    fieldFaults,
    referenceFaults,
    templateFaults,
    pieceFaults,
    swapFaults,
    testedFaults,
    neighbourFaults,
  ]
    .flatMap((find) => [...find(definition, all)]);
}
