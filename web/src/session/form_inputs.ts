import type { AiMessage } from "../../../shared/client/mod.ts";
import { sectionOf } from "../../../shared/definition/definition.ts";
import { idOf, keyOf, placeAt, type PlaceId, placesOf } from "../../../shared/definition/places.ts";
import {
  type CanvasFields,
  type Fields,
  type FieldValue,
  sameValue,
} from "../../../shared/definition/values.ts";
import { normalizeValue } from "../../../shared/draft/fields.ts";
import { shownWith } from "./form_position.ts";
import type { FormQueue, Step } from "./form_queue.ts";
import { FormTyping, type Typed } from "./form_typing.ts";
import type { OpenCanvas } from "./open_canvas.ts";

/** What the form's inputs hold: the draft, under the answers on their way and the unsaved typing. */
export class FormInputs {
  readonly typing: FormTyping;
  readonly #canvas: OpenCanvas;
  readonly #queue: FormQueue;

  constructor(canvas: OpenCanvas, queue: FormQueue) {
    this.typing = new FormTyping(canvas.host.storageKey);
    this.#canvas = canvas;
    this.#queue = queue;
  }

  /** The draft, with the answers that are on their way to it. */
  fields(): CanvasFields {
    const fields = this.#canvas.fields();
    for (const { fills = {} } of this.#queue.state.steps) {
      for (const id in fills) fields[id] = { ...fields[id], ...fills[id] };
    }
    return fields;
  }

  /** What the field's input shows: the owner's typing, or else the draft as it is now. */
  shown(place: PlaceId): FieldValue {
    return this.#typed(place)?.value ?? this.saved(place);
  }

  /** What was typed for a field, as it would be saved, unless the draft says just that. */
  unsaved(place: PlaceId): FieldValue | undefined {
    const value = this.#asSaved(place, this.shown(place));
    return sameValue(value, this.saved(place)) ? undefined : value;
  }

  /** The fields that have unsaved typing, in the canvas's order. */
  waiting(): PlaceId[] {
    return placesOf(this.#canvas.definition).filter(({ key }) => this.typing.state[key]).map(idOf)
      .filter((place) => this.unsaved(place) !== undefined);
  }

  /** The draft has changed from elsewhere under unsaved typing. */
  isOvertaken(place: PlaceId): boolean {
    const { base = "", sent = base } = this.#typed(place) ?? {};
    const now = this.saved(place);
    return this.unsaved(place) !== undefined && !sameValue(now, base) && !sameValue(now, sent);
  }

  type(place: PlaceId, value: FieldValue): void {
    this.typing.keep(keyOf(place), { base: this.saved(place), ...this.#typed(place), value });
  }

  discard(place: PlaceId): void {
    this.typing.keep(keyOf(place), undefined);
  }

  /** Only what was changed, so that an untouched input overwrites nothing. */
  changesAt({ section, field }: PlaceId): Fields {
    return Object.fromEntries(
      shownWith(sectionOf(this.#canvas.definition, section), field)
        .map(({ id }) => [id, this.unsaved({ section, field: id })])
        .filter(([, value]) => value !== undefined),
    );
  }

  /** Gives the changes to save. Their typing is kept until they have landed. */
  send(place: PlaceId): Fields {
    const changes = this.changesAt(place);
    for (const [field, value] of Object.entries(changes)) {
      const each = { section: place.section, field };
      this.typing.keep(keyOf(each), { value, base: this.saved(each), sent: value });
    }
    return changes;
  }

  /** Typing is forgotten only once the draft has had it. */
  landed({ fills = {} }: Step, { custom_data: { changes } }: AiMessage): void {
    for (const [section, fields] of Object.entries(fills)) {
      for (const [field, value] of Object.entries(fields)) {
        const place = { section, field };
        const typed = this.typing.state[keyOf(place)];
        const wasWritten = sameValue(this.#canvas.section(section)?.fields[field] ?? "", value) ||
          changes.some((each) => each.section_id === section && each.field_id === field);
        if (wasWritten && typed && sameValue(typed.value, value)) this.discard(place);
      }
    }
  }

  saved({ section, field }: PlaceId): FieldValue {
    return this.fields()[section][field];
  }

  /** Typing that left the words as they were gives way when the draft changes. */
  #typed(place: PlaceId): Typed | undefined {
    const typed = this.typing.state[keyOf(place)];
    if (!typed || typed.sent !== undefined) return typed;
    const isIdle = sameValue(this.#asSaved(place, typed.value), typed.base);
    return isIdle && !sameValue(typed.base, this.saved(place)) ? undefined : typed;
  }

  #asSaved(place: PlaceId, value: FieldValue): FieldValue {
    return normalizeValue(placeAt(this.#canvas.definition, place).field, value);
  }
}
