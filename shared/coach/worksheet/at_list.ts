/** A message about a list. Only a command or a click takes an item out of one. */
import { fold, linesOf } from "../../base/text/clean.ts";
import { readList, withoutMarker } from "../../base/text/lists.ts";
import { stemsOf } from "../../base/text/stems.ts";
import { payloads } from "../../contract/payloads.ts";
import { idOf, type Place, placesOf } from "../../definition/places.ts";
import { isPlaceholder } from "../../draft/rules.ts";
import type { Action } from "../../machine/actions.ts";
import { isDoubtful } from "../doubt/doubt.ts";
import type { CoachInput } from "../input.ts";
import { readListEdit } from "../reading/list_edits.ts";
import { readPhrase } from "../reading/phrases.ts";
import { describesChange } from "../reading/requests.ts";
import { ask, choose, notify, valueOf } from "./asking.ts";

/** The share of their telling words from which one item may be a rewording of another. */
const ALIKE = 0.4;
/** Comparing every item with every other would grow as the square. */
const MOST_COMPARED = 30;
/** "3. …", "3) …" or "3 - …". */
export const NUMBERED = /^\(?(\d{1,2})(?:[.):]| [-–—])\s*(?=\p{L})/u;
/** It may be a command that was not understood, though a step may start so too. */
const ORDERS =
  /^(?:add|put|insert|replace|swap|move|remove|delete|change|get rid|the (?:next|last|\p{L}+th|third|second)(?: one)? is)\b/iu;
const ADDS = /^(?:add(?: an? .*? called)?|the \p{L}+(?: one)? is) /iu;
const ITEM_NAME = /^(.{1,40}?)(?::| [-–—]) /;

function itemsOf(input: CoachInput, place: Place): string[] {
  return [valueOf(input, place)].flat();
}

function itemName(item: string): string {
  return fold(item.match(ITEM_NAME)?.[1] ?? item);
}

/** Returns a function that gives the index of the item that a text may be a new wording of. */
function rewordingFinder(list: readonly string[]): (text: string) => number | undefined {
  const items = list.slice(0, MOST_COMPARED)
    .map((item) => ({ name: itemName(item), stems: stemsOf(item) }));
  // Items that all begin "They believe" are no more alike for it.
  const uses = Map.groupBy(items.flatMap(({ stems }) => [...stems]), (stem) => stem);
  const common = new Set([...uses].filter(([, { length }]) => length > 1).map(([stem]) => stem));
  const telling = items.map(({ stems }) => stems.difference(common));
  return (text) => {
    const [name, stems] = [itemName(text), stemsOf(text).difference(common)];
    const scores = telling.map((theirs, at) =>
      items[at].name === name
        ? 1
        : stems.intersection(theirs).size / Math.max(2, Math.min(stems.size, theirs.size))
    );
    const best = Math.max(0, ...scores);
    return best >= ALIKE ? scores.indexOf(best) : undefined;
  };
}

/** `open` is the list in hand, if any. Another must be named by its own word, as in "step 2". */
export function forListEdit(input: CoachInput, open?: Place): Action[] | undefined {
  for (const place of placesOf(input.definition).filter(({ field }) => field.items)) {
    const items = itemsOf(input, place);
    const edit = readListEdit(place.field, items, input.message);
    if (!edit || !(edit.namesList || place.key === open?.key)) continue;
    const { indexes, text } = edit;
    if (text !== undefined && (isPlaceholder(text) || indexes.length > 1)) return undefined;
    if (indexes.length === 0) {
      return [{ type: "add_items", ...idOf(place), items: readList(text ?? "").items }];
    }
    if (indexes.some((index) => index < 0 || index >= items.length)) {
      return [notify("no_such_item")];
    }
    if (text !== undefined && describesChange(text)) {
      const { section, field } = idOf(place);
      const choice = payloads.replaceItem(section, field, indexes[0] + 1, text);
      return [notify("nothing_asked"), choose(choice)];
    }
    // From the end, so that each index still holds.
    return [...new Set(indexes)].sort((first, second) => second - first)
      .map((index) => ({ type: "edit_item", ...idOf(place), index, text: text ?? "" }));
  }
  return undefined;
}

/** The buttons that would put these items in place of some or all of the list. */
export function replacements(input: CoachInput, place: Place, given: readonly string[]): string[] {
  const { section, field } = idOf(place);
  const items = itemsOf(input, place);
  const text = given.join("\n");
  const reworded = rewordingFinder(items);
  if (given.length > 1) {
    const isWhole = given.length >= Math.min(items.length, place.field.items?.min ?? 0);
    const rewords = given.slice(0, MOST_COMPARED).some((item) => reworded(item) !== undefined);
    const wasReopened = input.state.checkpoint.phase !== "listing";
    return items.length > 0 && (rewords || isWhole && wasReopened)
      ? [payloads.replaceList(section, field, text)]
      : [];
  }
  const number = Number(input.message.trim().match(NUMBERED)?.[1]);
  const index = number >= 1 && number <= items.length ? number - 1 : reworded(text);
  return index === undefined ? [] : [payloads.replaceItem(section, field, index + 1, text)];
}

/** For a message that reads as an answer. What is unclear is only how it goes into the list. */
export function forItems(input: CoachInput, asked: Place): Action[] {
  const { section, field } = idOf(asked);
  const { items: read, otherwise } = readList(input.message, asked.field.label);
  const given = read.filter((item) => !isPlaceholder(item));
  if (given.length === 0) return ask(input, asked, input.message);
  const items = itemsOf(input, asked);
  if (items.length > 0 && new Set(items).isSubsetOf(new Set(given))) {
    return [{ type: "set_field", section, field, value: given, mandate: "any_text" }];
  }
  // A last line such as "hope that makes sense" is more likely said to the coach.
  const last = linesOf(input.message).slice(1).at(-1) ?? "";
  const signsOff = last !== "" && withoutMarker(last) === last &&
    (readPhrase(last) !== undefined || (last.includes(" ") && isDoubtful(asked, last)));
  const text = input.message.trim();
  const orders = given.length === 1 && !ITEM_NAME.test(text) && ORDERS.test(text) &&
    (items.length > 0 || ADDS.test(text));
  const rival = signsOff
    ? readList(text.slice(0, -last.length), asked.field.label).items
    : orders && ADDS.test(text)
    ? [text.replace(ADDS, "")]
    : otherwise;
  const others = [
    ...rival ? [payloads.answer(section, field, rival.join("\n"))] : [],
    ...replacements(input, asked, given),
  ];
  // After the model's own question about the list, the message may answer that instead.
  if (others.length > 0 || orders || input.state.checkpoint.follow_up) {
    return ask(input, asked, given.join("\n"), others);
  }
  return [{ type: "add_items", section, field, items: given }];
}
