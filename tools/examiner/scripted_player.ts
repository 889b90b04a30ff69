/** Plays the owner from the fact sheet. The same agent always gets the same conversation. */
import { isFilled, valueText } from "../../shared/canvas/fields.ts";
import { type Button, payloads, type ReplyData } from "../../shared/client/mod.ts";
import { readAnswer } from "../../shared/machine/read/answers.ts";
import type { BehaviourEvent } from "./behaviour.ts";
import type { Fact } from "./business.ts";
import { holds } from "./matching.ts";
import { type Canvas, FIELDS, partsOf, placeAsked, suggestionAt, valueAt } from "./places.ts";
import type { Scenario } from "./scenarios.ts";
import { delegatedPlaces, type Move, type Player, type Turn } from "./turn.ts";

const OPTION = /^vc:use:(\w+):(\w+):(.*)$/s;

function press(kind: Move["kind"], { label, payload }: Button, place?: string): Move {
  return { kind, text: payload, label, place, gives: [] };
}

function buttonFor({ ui_elements }: ReplyData, payloadStart: string): Button | undefined {
  return ui_elements.find(({ payload }) => payload.startsWith(payloadStart));
}

export class ScriptedPlayer implements Player {
  readonly #scenario: Scenario;
  readonly #facts = new Map<string, Fact>();
  readonly #events: BehaviourEvent[];
  readonly #toldSections = new Set<string>();
  /** Fields that hold an aside or an answer taken back, which the owner will go and mend. */
  readonly #toMend = new Set<string>();
  #approvals = 0;

  constructor(scenario: Scenario) {
    this.#scenario = scenario;
    this.#events = [...scenario.behaviour.events];
    for (const fact of Object.values(scenario.story).flatMap(({ facts }) => facts)) {
      this.#facts.set(fact.place, fact);
    }
  }

  next(turns: readonly Turn[], canvas: Canvas): Move {
    const last = turns.at(-1);
    if (!last) return this.#open();
    const data = last.reply.custom_data;
    const asked = placeAsked(data.asking);
    this.#noteSpoiledField(turns);
    const move = this.#settleOffer(data, canvas, delegatedPlaces(turns)) ??
      (last.move.kind === "go" ? undefined : this.#goAndMend(asked, canvas)) ??
      this.#playEvent(last.move.kind === "rate_low" ? undefined : asked, data);
    if (move) return move;
    if (asked) return this.#respond(asked, data, canvas, turns);
    const carryOn = data.asking.kind === "choice" && buttonFor(data, payloads.carryOn);
    if (carryOn) return press("decline", carryOn);
    const { approvals } = this.#scenario.behaviour;
    return { kind: "approve", text: approvals[this.#approvals++ % approvals.length], gives: [] };
  }

  #fact(place: string): Fact {
    return this.#facts.get(place) ?? { place, value: "" };
  }

  #open(): Move {
    const { opening, opens_with, notes } = this.#scenario.behaviour;
    for (const id of notes) this.#toldSections.add(id);
    if (opens_with.length === 0) return { kind: "open", text: opening, gives: [] };
    return { ...this.#tell(opens_with), kind: "open" };
  }

  #tell(sectionIds: readonly string[]): Move {
    for (const id of sectionIds) this.#toldSections.add(id);
    const paragraphs = sectionIds.map((id) => this.#scenario.story[id]);
    const text = paragraphs.map((paragraph) => paragraph.text).join("\n\n");
    return { kind: "answer", text, gives: paragraphs.flatMap(({ facts }) => facts) };
  }

  #noteSpoiledField(turns: readonly Turn[]): void {
    const [earlier, last] = [turns.at(-2), turns[turns.length - 1]];
    const asked = placeAsked(earlier?.reply.custom_data.asking);
    const noAnswer = ["aside", "shrug", "vague", "change"].includes(last.move.kind);
    if (asked && noAnswer && isFilled(valueAt(last.after, asked))) this.#toMend.add(asked);
  }

  /** Takes a suggestion or an option that says what the owner would have said. */
  #settleOffer(data: ReplyData, canvas: Canvas, delegated: Set<string>): Move | undefined {
    for (const button of data.ui_elements) {
      const [, section, id, text] = button.payload.match(OPTION) ?? [];
      const place = `${section}.${id}`;
      const field = FIELDS.get(place);
      if (field && (delegated.has(place) || holds(readAnswer(field, text), this.#fact(place)))) {
        return press("accept", button, place);
      }
    }
    const place = data.asking.kind === "choice" && placeAsked(data.asking);
    const offer = place && suggestionAt(canvas, place);
    if (!offer) return undefined;
    const welcome = delegated.has(place) || holds(offer, this.#fact(place));
    const button = buttonFor(data, welcome ? "vc:accept:" : "vc:reject:");
    return button && press(welcome ? "accept" : "decline", button, place);
  }

  #goAndMend(asked: string | undefined, canvas: Canvas): Move | undefined {
    if (asked && this.#toMend.delete(asked)) return undefined;
    for (const place of this.#toMend) {
      this.#toMend.delete(place);
      if (holds(valueAt(canvas, place), this.#fact(place))) continue;
      const label = `Change ${FIELDS.get(place)?.label}`;
      return { kind: "go", text: payloads.goTo(...partsOf(place)), label, place, gives: [] };
    }
  }

  #playEvent(asked: string | undefined, { section }: ReplyData): Move | undefined {
    const index = this.#events.findIndex(({ at }) => at === (asked ?? `${section.id}.rating`));
    if (index < 0) return undefined;
    const [event] = this.#events.splice(index, 1);
    if (!("field" in event)) return { kind: event.do, text: event.say, place: asked, gives: [] };
    const place = event.field;
    const value = this.#scenario.business.second_thoughts[place];
    this.#facts.set(place, { place, value });
    if (event.do === "change") this.#toMend.add(place);
    const text = event.do === "edit" ? value : event.say.replace("{answer}", () => value);
    return { kind: event.do, text, place, gives: [{ place, value }] };
  }

  #respond(place: string, data: ReplyData, canvas: Canvas, turns: readonly Turn[]): Move {
    const [section] = partsOf(place);
    const value = valueAt(canvas, place);
    const content = delegatedPlaces(turns).has(place)
      ? isFilled(value)
      : holds(value, this.#fact(place));
    const keep = content && buttonFor(data, payloads.carryOn);
    if (keep) return press("decline", keep, place);
    const inOneGo = this.#scenario.behaviour.tells === "section" &&
      !this.#toldSections.has(section);
    return { ...inOneGo ? this.#tell([section]) : this.#answer(place), place };
  }

  #answer(place: string): Move {
    const { introduction, phrasings } = this.#scenario.behaviour;
    const fact = this.#fact(place);
    if (place === "interview.name") {
      const gives = [fact, this.#fact("interview.preferred_name")];
      const text = introduction.replace("{name}", () => valueText(fact.value))
        .replace("{preferred_name}", () => valueText(gives[1].value));
      return { kind: "answer", text, gives };
    }
    const bare = Array.isArray(fact.value) || FIELDS.get(place)?.names;
    // Chosen by the field, so that runs which take different paths can be compared.
    const turn = [...FIELDS.keys()].indexOf(place) % phrasings.length;
    const phrasing = bare ? "{answer}" : phrasings[turn];
    const text = phrasing.replace("{answer}", () => valueText(fact.value)).replace("?.", "?");
    return { kind: "answer", text: text[0].toUpperCase() + text.slice(1), gives: [fact] };
  }
}
