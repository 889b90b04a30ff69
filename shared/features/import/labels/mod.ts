/** Without a model, notes can still give fields in lines such as "Company: Proof & Margin". */
import { splitList } from "../../../base/text/lists.ts";
import type { CanvasDefinition, SectionDefinition } from "../../../definition/definition.ts";
import { type Place, placesOf } from "../../../definition/places.ts";
import { normalizeValue } from "../../../draft/fields.ts";
import { isPlaceholder } from "../../../draft/rules.ts";
import { plainLines } from "../lines.ts";
import { isSectionTitle, nameIn, namesField, namesSection } from "../names.ts";
import type { Proposal, Proposed } from "../proposal.ts";
import { type Source, sourceText } from "../source.ts";

const LABELLED = /^([^:：]{1,60})[:：](?:\*\*)?\s*(.*)$/s;

/** "Cost", "Pain 2 cost" or, for its first field, "Pain 2". */
function namesPlace({ section, field }: Place, name: string): boolean {
  if (field === section.fields[0] && isSectionTitle(section, name)) {
    // "Name: …" gives a name, but "About you: …" does not.
    return !field.names || nameIn(field.label).split(" ").includes(name);
  }
  const title = `${nameIn(section.title)} `;
  return namesField(field, name.startsWith(title) ? name.slice(title.length) : name);
}

export { asReadable } from "./readable.ts";

export function readLabels(definition: CanvasDefinition, source: Source): Proposed {
  const text = sourceText(source);
  const lines = plainLines(text);
  const free = new Set(placesOf(definition));
  const proposals: Proposal[] = [];
  let within: SectionDefinition | undefined;
  let from = 0;
  for (const [at, line] of lines.entries()) {
    const start = from = text.indexOf(line.text, from);
    const own = line.item ?? line.text;
    within = definition.sections.find((section) => namesSection(section, nameIn(own))) ?? within;
    const [, label, rest] = own.match(LABELLED) ?? [];
    if (!label) continue;
    const name = nameIn(label);
    const fitting = [...free].filter((place) => namesPlace(place, name));
    // Labels that several sections share go to the one in hand, or else to each in turn.
    const place = fitting.find(({ section }) => section === within) ??
      fitting.find(({ field }) => nameIn(field.label) === name || field.id !== name);
    if (!place) continue;

    const after = lines.slice(at + 1);
    const length = after.findIndex(({ item }) => item === undefined);
    const items = rest || !place.field.items ? [] : after.slice(0, length < 0 ? undefined : length);
    const listed = rest ? splitList(rest, place.field.label) : items.map(({ item }) => item ?? "");
    const value = normalizeValue(place.field, place.field.items ? listed : rest);
    if (isPlaceholder(value)) continue;
    const end = [line, ...items].reduce(
      (end, each) => text.indexOf(each.text, end) + each.text.length,
      start,
    );
    proposals.push({ place, value, passage: text.slice(start, end) });
    free.delete(place);
  }
  const remark =
    "Without a language model, only an exported canvas, or lines such as “Company: …”, can be read.";
  return { proposals, discarded: 0, remarks: [remark] };
}
