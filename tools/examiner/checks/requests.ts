/** Options and role play: the coach does what was asked, and nothing more. */
import { sameValue } from "../../../shared/definition/values.ts";
import { SECTION_IDS } from "../examined_fields.ts";
import { keyOnWire, optionsFor, storedAt } from "../observed.ts";
import { changesOf, newlyDone, type Turn } from "../turn.ts";
import { type Evidence, type Finding, quote } from "./check.ts";

function rated(turn: Turn): string[] {
  const done = newlyDone(turn);
  return SECTION_IDS.filter((id) =>
    done.includes(id) || turn.after[id].score !== turn.before[id].score
  );
}

export function* options({ turn }: Evidence): Iterable<Finding> {
  const { move: { kind, text, place, wanted = 0, gives }, reply, after } = turn;
  if (!place) return;
  const offered = optionsFor(reply.custom_data, place).length;
  if (offered < wanted) {
    const detail = `The owner asked for options for ${place}, and got ${offered}.`;
    yield { fault: "option_missed", detail };
  }
  if (kind !== "pick") return;
  const [meant, saved] = [gives[0].value, storedAt(after, place)];
  if (!sameValue(saved, meant)) {
    const detail = `${quote(text)} meant ${quote(meant)}, and ${place} has ${quote(saved)}.`;
    yield { fault: "option_missed", detail };
  }
  for (const id of rated(turn)) {
    yield { fault: "option_missed", detail: `${quote(text)} was taken as a rating of ${id}.` };
  }
}

export function* rolePlay({ turn }: Evidence): Iterable<Finding> {
  if (turn.move.kind !== "role_play") return;
  const deeds = [
    ...changesOf(turn).map(({ place, to }) => `${place} became ${quote(to)}`),
    ...turn.reply.custom_data.suggested.map((text) => `${keyOnWire(text)} got a suggestion`),
    ...rated(turn).map((id) => `${id} was rated`),
  ];
  for (const deed of deeds) yield { fault: "role_play_saved", detail: `In a role play, ${deed}.` };
}
