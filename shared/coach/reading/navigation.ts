/** Reads the names of sections and fields in what people type. */
import { fold } from "../../base/text/clean.ts";
import {
  type CanvasDefinition,
  type SectionDefinition,
  sectionOf,
} from "../../definition/definition.ts";
import type { PlaceId } from "../../definition/places.ts";
import type { Action } from "../../machine/actions.ts";

const POLITE =
  "(?:(?:ok|okay|actually|wait|sorry|please|can i|can we|can you|could i|could we|could you|let's|let me|i want to|i'd like to|i need to),? )*";
const GO_BACK = new RegExp(`^${POLITE}(?:go back|back|previous(?: question)?)$`);
const GO_TO = new RegExp(
  `^${POLITE}(?:(?:go|jump|skip|move|return|take me)(?: back| ahead)? to|back to|go back and (?:change|edit|fix)|change|edit|fix|update|revise|revisit|redo|reopen|open|work on) (.+)$`,
);
const CHANGE_TO = new RegExp(
  `^${POLITE}(?:(?:change|update) (.{1,60}?) to:?|(.{1,60}?) should (?:be:|say:?|read:?)) (.+)$`,
  "is",
);
const LONGEST_REQUEST = 100;

function namesOf(section: SectionDefinition): string[] {
  return [section.id, section.title, ...section.aliases].map(plainName);
}

function plainName(name: string): string {
  return fold(name).replace(/[_#]|(?<=[a-z])(?=\d)/g, " ").replace(/ +/g, " ")
    .replace(/\b(?:one|two|three)\b/g, (word) => `${["one", "two", "three"].indexOf(word) + 1}`)
    .replace(/^(?:the|my|our) | (?:section|part|field|answer)$/g, "");
}

/** The label alone, from "step 2 cost" or "the cost in step 2". */
function withoutTitle(name: string, title: string): string {
  const lead = [`${title} `, `${title}'s `].find((words) => name.startsWith(words));
  if (lead) return name.slice(lead.length);
  if (!name.endsWith(` ${title}`)) return name;
  return name.slice(0, -title.length).match(/^(.*) (?:in|of|for) (?:the |my )?$/)?.[1] ?? name;
}

/** A field by its label. Labels repeat, so the nearest section at or before `from` wins. */
function findNamedField(
  definition: CanvasDefinition,
  from: string,
  name: string,
): PlaceId | undefined {
  const wanted = plainName(name);
  const here = definition.sections.indexOf(sectionOf(definition, from));
  const nearest = [
    ...definition.sections.slice(0, here + 1).reverse(),
    ...definition.sections.slice(here + 1),
  ];
  for (const section of nearest) {
    const labels = namesOf(section).map((title) => withoutTitle(wanted, title));
    for (const label of [wanted, ...labels]) {
      // A bare id is too weak a name: several sections may have a field "name".
      const field = section.fields.find(({ id, label: own, aliases = [] }) =>
        [own, ...aliases, ...label === wanted ? [] : [id]].map(plainName).includes(
          label.replace(/ ?:$/, ""),
        )
      );
      if (field) return { section: section.id, field: field.id };
    }
  }
  return undefined;
}

/** Reads a message that only asks to go somewhere, such as "go back" or "change step 2". */
export function readNavigation(
  definition: CanvasDefinition,
  from: string,
  text: string,
): Action | undefined {
  if (text.trim().length > LONGEST_REQUEST) return undefined;
  const request = fold(text).replace(/(?:,? please| again)?[.!?]*$/, "");
  if (GO_BACK.test(request)) return { type: "go_back" };
  const name = request.match(GO_TO)?.[1];
  if (name === undefined) return undefined;
  const section = definition.sections.find((candidate) =>
    namesOf(candidate).includes(plainName(name))
  );
  const place = section ? { section: section.id } : findNamedField(definition, from, name);
  return place && { type: "go_to", ...place };
}

/** Reads "change the cost to two days a week", or "the cost should say two days a week". */
export function readReplacement(
  definition: CanvasDefinition,
  from: string,
  text: string,
): (PlaceId & { value: string }) | undefined {
  const match = text.trim().replace(/^.{0,30}?\bbut /is, "").match(CHANGE_TO);
  const target = match ? findNamedField(definition, from, match[1] ?? match[2]) : undefined;
  return match && target ? { ...target, value: match[3] } : undefined;
}
