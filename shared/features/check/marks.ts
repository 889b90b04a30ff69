/** Says which of a canvas's figures still wait for the owner to confirm them. */
import { joinWithAnd } from "../../base/text/words.ts";
import { nameOf, type Place } from "../../definition/places.ts";
import { figuresToCheck, type Sections } from "../../draft/section_state.ts";

export function quotedList(texts: readonly string[]): string {
  return joinWithAnd(texts.map((text) => `“${text}”`));
}

/** One warning for each of these fields that has a marked figure. */
export function markWarnings(sections: Sections, places: readonly Place[]): string[] {
  return places.flatMap((place) => {
    const figures = figuresToCheck(sections[place.section.id], place.field.id);
    if (figures.length === 0) return [];
    return [`${nameOf(place)} has ${quotedList(figures)}, which you have not confirmed yet.`];
  });
}

/** For figures in a model's text. They may well be right, so it accuses no one. */
export function notOnCanvas(figures: readonly string[]): string[] {
  if (figures.length === 0) return [];
  return [`Check ${quotedList(figures)}, which your canvas does not give.`];
}
