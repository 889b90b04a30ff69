/** Plays the owner from the fact sheet. The same agent always gets the same conversation. */
import { type Button, payloads, type ReplyData } from "../../shared/client/mod.ts";
import { isFilled } from "../../shared/definition/values.ts";
import { type BehaviourEvent, delegatedPlaces } from "./behaviour.ts";
import type { Fact } from "./business.ts";
import { FIELDS, keysIn, SECTION_IDS, splitKey, titleOf } from "./examined_fields.ts";
import { holds } from "./matching.ts";
import {
  type Canvas,
  keyOnWire,
  optionsFor,
  placeAsked,
  sectionsToRate,
  storedAt,
  suggestionAt,
} from "./observed.ts";
import { matchOf } from "./paraphrase.ts";
import type { Scenario } from "./scenarios.ts";
import { answer, introduction, labelled, paragraphs } from "./telling.ts";
import { type OwnerMove, type Player, timesTold, type Turn } from "./turn.ts";

/** What the owner has in front of them. */
interface Scene {
  turns: readonly Turn[];
  canvas: Canvas;
  data: ReplyData;
}

/** Events that make sense only as the reply to their own question. */
const REPLIES = ["shrug", "vague", "skip"];
const CARRY_ON = { label: "Carry on", payload: payloads.carryOn };

function press(kind: OwnerMove["kind"], button: Omit<Button, "type">, place?: string): OwnerMove {
  return { kind, text: button.payload, label: button.label, place, gives: [] };
}

function buttonFor({ ui_elements }: ReplyData, payloadStart: string): Button | undefined {
  return ui_elements.find(({ payload }) => payload.startsWith(payloadStart));
}

function pressRating(sections: string[], canvas: Canvas): OwnerMove {
  const versions = Object.fromEntries(sections.map((id) => [id, canvas[id].version]));
  const payload = sections.length > 1
    ? payloads.rateAll(versions, 4)
    : payloads.rate(sections[0], versions[sections[0]], 4);
  return { ...press("approve", { label: "4", payload }), approves: sections };
}

export class ScriptedPlayer implements Player {
  readonly #scenario: Scenario;
  readonly #facts = new Map<string, Fact>();
  readonly #events: BehaviourEvent[];
  readonly #delegated: ReadonlySet<string>;
  readonly #toldSections = new Set<string>();
  /** Fields that hold an aside or an answer taken back, which the owner will go and mend. */
  readonly #toMend = new Set<string>();
  /** The rest of an event that takes several turns. */
  #sequel: ((scene: Scene) => OwnerMove | undefined)[] = [];
  #approvals = 0;

  constructor(scenario: Scenario) {
    this.#scenario = scenario;
    this.#events = [...scenario.behaviour.events];
    this.#delegated = delegatedPlaces(scenario.behaviour);
    for (const fact of Object.values(scenario.story).flatMap(({ facts }) => facts)) {
      this.#facts.set(fact.place, fact);
    }
  }

  next(turns: readonly Turn[], canvas: Canvas): OwnerMove {
    const last = turns.at(-1);
    if (!last) return this.#open();
    const scene = { turns, canvas, data: last.reply.custom_data };
    const asked = placeAsked(scene.data.asking);
    this.#noteSpoiledField(turns);
    const move = this.#sequel.shift()?.(scene) ??
      this.#takeOption(scene) ??
      this.#settleSuggestion(scene) ??
      (last.move.kind === "go" ? undefined : this.#goAndMend(asked, canvas)) ??
      (last.move.kind === "rate_low" ? this.#playEvent([last.move.at], scene) : undefined) ??
      (asked ? this.#respond(asked, scene) : this.#review(scene));
    for (const fact of move.gives) this.#facts.set(fact.place, fact);
    return move;
  }

  #fact(place: string): Fact {
    return this.#facts.get(place) ?? { place, value: "" };
  }

  /** Whether the field will do: the owner accepts any wording that is not plainly wrong. */
  #willDo(place: string, { turns, canvas }: Scene): boolean {
    const value = storedAt(canvas, place);
    if (this.#delegated.has(place)) return isFilled(value);
    if (holds(value, this.#fact(place))) return true;
    return timesTold(turns, place) > 0 &&
      matchOf(value, this.#fact(place), this.#scenario) !== "lost";
  }

  #open(): OwnerMove {
    const { opening, opens_with, notes } = this.#scenario.behaviour;
    for (const id of notes) this.#toldSections.add(id);
    if (opens_with.length === 0) return { kind: "open", text: opening, gives: [] };
    return { ...this.#tell(opens_with), kind: "open" };
  }

  #tell(sectionIds: readonly string[]): OwnerMove {
    for (const id of sectionIds) this.#toldSections.add(id);
    return paragraphs(this.#scenario.story, sectionIds);
  }

  #tellsWhole(section: string): boolean {
    return this.#scenario.behaviour.tells === "section" && !this.#toldSections.has(section);
  }

  /** The worksheet coach may take an aside for the answer to its question. */
  #noteSpoiledField(turns: readonly Turn[]): void {
    const [earlier, last] = [turns.at(-2), turns[turns.length - 1]];
    if (last.reply.custom_data.coach !== "worksheet") return;
    const asked = placeAsked(earlier?.reply.custom_data.asking);
    const noAnswer = ["aside", "shrug", "vague", "change"].includes(last.move.kind);
    if (asked && noAnswer && isFilled(storedAt(last.after, asked))) this.#toMend.add(asked);
  }

  /** Takes an option that says what the owner would have said, or any for a field left to the coach. */
  #takeOption(scene: Scene): OwnerMove | undefined {
    for (const option of scene.data.options) {
      const { value, payload } = option;
      const place = keyOnWire(option);
      const taken = scene.turns.some(({ move }) => move.kind === "accept" && move.place === place);
      if (taken || this.#willDo(place, scene)) continue;
      if (!this.#delegated.has(place) && !holds(value, this.#fact(place))) continue;
      const label = buttonFor(scene.data, payload)?.label ?? "Use this";
      return press("accept", { label, payload }, place);
    }
  }

  #settleSuggestion({ data, canvas }: Scene): OwnerMove | undefined {
    for (const place of FIELDS.keys()) {
      const offer = suggestionAt(canvas, place);
      if (offer === undefined) continue;
      const fact = this.#fact(place);
      const welcome = this.#delegated.has(place) || !holds(storedAt(canvas, place), fact) &&
          matchOf(offer, fact, this.#scenario) === "kept";
      const build = welcome ? payloads.accept : payloads.reject;
      const button = buttonFor(data, build(...splitKey(place), ""));
      if (button) return press(welcome ? "accept" : "decline", button, place);
    }
  }

  #goAndMend(asked: string | undefined, canvas: Canvas): OwnerMove | undefined {
    if (asked && this.#toMend.delete(asked)) return undefined;
    for (const place of this.#toMend) {
      this.#toMend.delete(place);
      if (matchOf(storedAt(canvas, place), this.#fact(place), this.#scenario) === "kept") continue;
      const label = `Change ${FIELDS.get(place)?.label}`;
      return { kind: "go", text: payloads.goTo(...splitKey(place)), label, place, gives: [] };
    }
  }

  /** Plays the first event that is due at one of these moments. */
  #playEvent(
    moments: readonly (string | undefined)[],
    { data, canvas }: Scene,
  ): OwnerMove | undefined {
    const asked = placeAsked(data.asking);
    const index = this.#events.findIndex((event) => {
      if (!moments.includes(event.at)) return false;
      if (event.do === "delegate") return !isFilled(storedAt(canvas, event.at));
      return event.at === asked || !FIELDS.has(event.at) || !REPLIES.includes(event.do);
    });
    if (index < 0) return undefined;
    const [event] = this.#events.splice(index, 1);
    return { ...this.#moveFor(event, asked), at: event.at };
  }

  #moveFor(event: BehaviourEvent, asked: string | undefined): OwnerMove {
    const secondThought = (place: string): Fact => ({
      place,
      value: this.#scenario.business.second_thoughts[place],
    });
    switch (event.do) {
      case "edit": {
        const fact = secondThought(event.field);
        return { kind: "edit", text: String(fact.value), place: fact.place, gives: [fact] };
      }
      case "change": {
        const gives = [event.field, event.also ?? []].flat().map(secondThought);
        for (const { place } of gives) this.#toMend.add(place);
        const text = event.say.replace("{answer}", () => String(gives[0].value))
          .replace("{also}", () => String(gives.at(-1)?.value));
        return { kind: "change", text, place: event.field, gives };
      }
      case "options": {
        const { field: place, say, pick, option } = event;
        this.#sequel = [({ data }) => {
          const value = optionsFor(data, place)[option - 1]?.value;
          return value ? { kind: "pick", text: pick, place, gives: [{ place, value }] } : undefined;
        }];
        return { kind: "options", text: say, place, wanted: option, gives: [] };
      }
      case "role_play": {
        const [first, ...rest] = event.say.map((text) => ({ kind: event.do, text, gives: [] }));
        this.#sequel = rest.map((move) => () => move);
        return first;
      }
      default:
        return { kind: event.do, text: event.say, place: asked, gives: [] };
    }
  }

  #respond(place: string, scene: Scene): OwnerMove {
    const { turns, canvas, data } = scene;
    const [section] = splitKey(place);
    const whole = this.#tellsWhole(section);
    const event = this.#playEvent(whole ? keysIn(section) : [place], scene);
    if (event) return event;
    const told = timesTold(turns, place);
    const keep = buttonFor(data, payloads.carryOn);
    // Pressed on an answer, the owner stands by it: they have nothing else to say.
    const standsBy = this.#willDo(place, scene) && (keep || this.#delegated.has(place));
    if (standsBy || told > 1 && isFilled(storedAt(canvas, place))) {
      return press("decline", keep ?? CARRY_ON, place);
    }
    if (whole) return { ...this.#tell([section]), place };
    const { behaviour } = this.#scenario;
    const fact = this.#fact(place);
    if (told > 1 && data.coach === "model") return { ...labelled([fact]), place };
    return place === "interview.name"
      ? introduction(behaviour, fact, this.#fact("interview.preferred_name"))
      : answer(behaviour, fact);
  }

  /** No field is asked for: the owner says what they still have to say, and then approves. */
  #review(scene: Scene): OwnerMove {
    const { data, canvas } = scene;
    const { asking } = data;
    const sections = asking.kind === "nothing"
      ? SECTION_IDS.filter((id) => canvas[id].status !== "done").slice(0, 1)
      : asking.kind === "rating"
      ? sectionsToRate(asking)
      : [asking.section_id];
    for (const id of sections) {
      const move = this.#playEvent(keysIn(id), scene) ?? this.#volunteer(id, scene) ??
        this.#playEvent([`${id}.rating`], scene);
      if (move) return move;
    }
    if (asking.kind === "nothing") return press("decline", CARRY_ON);
    const carryOn = asking.kind === "choice" && buttonFor(data, payloads.carryOn);
    return carryOn ? press("decline", carryOn) : this.#approve(sections, scene);
  }

  /** The facts that the coach drafted over, or never asked for. */
  #volunteer(section: string, scene: Scene): OwnerMove | undefined {
    const { turns, data } = scene;
    if (data.coach === "worksheet") return undefined;
    const untold = keysIn(section).filter((place) =>
      timesTold(turns, place) === 0 && !this.#delegated.has(place) && !this.#willDo(place, scene) &&
      !turns.some(({ move }) => move.kind === "skip" && move.place === place)
    );
    if (untold.length === 0) return undefined;
    // The paragraph would take back what the owner has typed, picked or left to the coach.
    const untouched = keysIn(section).every((place) =>
      timesTold(turns, place) === 0 && !this.#delegated.has(place)
    );
    if (!this.#tellsWhole(section) || !untouched) {
      return labelled(untold.map((place) => this.#fact(place)));
    }
    const move = this.#tell([section]);
    const isPlain = section === data.section.id;
    return isPlain ? move : { ...move, text: `${titleOf(section)}:\n${move.text}` };
  }

  #approve(sections: string[], { turns, canvas, data }: Scene): OwnerMove {
    const askedBefore = sectionsToRate(turns.at(-2)?.reply.custom_data.asking);
    // A bare number is plain only as the reply to a request for one. Later, the buttons are.
    const isUnclear = data.options.length > 0 || askedBefore.includes(sections[0]);
    if (data.coach === "model" && isUnclear) return pressRating(sections, canvas);
    const { approvals } = this.#scenario.behaviour;
    const text = approvals[this.#approvals++ % approvals.length];
    return { kind: "approve", text, approves: sections, gives: [] };
  }
}
