/** How the scripted owner puts their facts into words. */
import { valueText } from "../../shared/definition/values.ts";
import type { Behaviour } from "./behaviour.ts";
import type { Fact, Story } from "./business.ts";
import { FIELDS, splitKey, titleOf } from "./examined_fields.ts";
import type { OwnerMove } from "./turn.ts";

export function paragraphs(story: Story, sectionIds: readonly string[]): OwnerMove {
  const told = sectionIds.map((id) => story[id]);
  const text = told.map((paragraph) => paragraph.text).join("\n\n");
  return { kind: "answer", text, gives: told.flatMap(({ facts }) => facts) };
}

export function introduction(behaviour: Behaviour, name: Fact, preferred: Fact): OwnerMove {
  const text = behaviour.introduction.replace("{name}", () => valueText(name.value))
    .replace("{preferred_name}", () => valueText(preferred.value));
  return { kind: "answer", text, place: name.place, gives: [name, preferred] };
}

export function answer({ phrasings }: Behaviour, fact: Fact): OwnerMove {
  const { place, value } = fact;
  const bare = Array.isArray(value) || FIELDS.get(place)?.names;
  // Chosen by the field, so that runs which take different paths can be compared.
  const turn = [...FIELDS.keys()].indexOf(place) % phrasings.length;
  const phrasing = bare ? "{answer}" : phrasings[turn];
  const text = phrasing.replace("{answer}", () => valueText(value)).replace("?.", "?");
  return { kind: "answer", text: text[0].toUpperCase() + text.slice(1), place, gives: [fact] };
}

/** Facts of one section, each under its field's name, for when no question says where they go. */
export function labelled(facts: Fact[]): OwnerMove {
  const lines = facts.map(({ place, value }) =>
    `${FIELDS.get(place)?.label}:${Array.isArray(value) ? "\n" : " "}${valueText(value)}`
  );
  const text = [`${titleOf(splitKey(facts[0].place)[0])}:`, ...lines].join("\n");
  return { kind: "dictate", text, gives: facts };
}
