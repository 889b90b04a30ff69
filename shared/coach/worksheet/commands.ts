/** Commands that hold wherever the conversation stands: undo, and going somewhere. */
import { payloads } from "../../contract/payloads.ts";
import { hasPlace, idOf, type Place, placeAt } from "../../definition/places.ts";
import { sameValue } from "../../definition/values.ts";
import type { Action } from "../../machine/actions.ts";
import type { CoachInput, RecentMessage } from "../input.ts";
import type { Mention } from "../reading/mentions.ts";
import { readPhrase } from "../reading/phrases.ts";
import { asksToGoBack, fieldsMeant, readChoice, readMove } from "../reading/requests.ts";
import { answeredBefore, ask, likeliest, notify, offer, useFor, valueOf } from "./asking.ts";

function asksForUndo({ type, content }: RecentMessage): boolean {
  return type === "human" && readPhrase(content) === "undo";
}

/** Takes back the latest change that still stands, so that each "undo" goes one further back. */
export function undoLatest(input: CoachInput): Action[] {
  const { definition, recent } = input;
  const reply = recent.findLast(({ custom_data: { changes = [] } }, at) =>
    !(at > 0 && asksForUndo(recent[at - 1])) &&
    changes.some(({ section_id: section, field_id: field, after }) =>
      hasPlace(definition, { section, field }) &&
      sameValue(valueOf(input, placeAt(definition, { section, field })), after)
    )
  );
  return reply
    ? [{ type: "undo", changes: reply.custom_data.changes ?? [] }]
    : [notify("no_recent_change")];
}

/** Going somewhere changes no answer, so the nearest field of that name will do. */
function goToMention(input: CoachInput, { section, places }: Mention): Action {
  const meant = likeliest(input, places);
  const nearest = answeredBefore(input).find(({ key }) => meant.some((each) => each.key === key));
  const place = nearest ?? meant[0];
  return place ? { type: "go_to", ...idOf(place) } : { type: "go_to", section: section?.id ?? "" };
}

/** A place's name alone. At a reopened question it may be the new answer, so that is offered. */
export function forName(input: CoachInput, asked?: Place): Action[] | undefined {
  const { definition, state, message } = input;
  const choice = readChoice(definition, state.checkpoint.section, message);
  if (!choice) return undefined;
  const places = choice.section?.fields.length === 1
    ? fieldsMeant(definition, choice)
    : choice.places;
  return [
    goToMention(input, { ...choice, places }),
    ...asked ? [offer(useFor(asked, message))] : [],
  ];
}

export function forMove(input: CoachInput, asked?: Place): Action[] | undefined {
  const { definition, state: { checkpoint }, message } = input;
  if (asksToGoBack(definition, checkpoint.section, message)) return [{ type: "go_back" }];
  const move = readMove(definition, checkpoint.section, message);
  if (!move) return undefined;
  // A section that is one list has nothing else to choose from.
  const [only, other] = fieldsMeant(definition, move);
  const going = goToMention(
    input,
    only?.field.items && !other ? { ...move, places: [only] } : move,
  );
  if (!asked || !move.isBare || going.type !== "go_to") return [going];
  return move.isSure
    ? [going, offer(useFor(asked, message))]
    : [...ask(input, asked, message), offer(payloads.goTo(going.section, going.field))];
}
