import type { EvidenceEntry, EvidencePicture } from "../contract/evidence.ts";
import type { FieldChange } from "../contract/messages.ts";
import type { PlaceId } from "../definition/places.ts";
import type { CountAdvice } from "../draft/rules.ts";
import type { SuggestionReason } from "../draft/section_state.ts";
import type { Write } from "../draft/write_policy.ts";

/** Why a message changed nothing, or what it asked to be told. */
export type Notice =
  | "help"
  | "show"
  | "off_scale"
  | "needs_rating"
  | "needs_choice"
  | "side_question"
  | "nothing_asked"
  | "not_used"
  | "still_waiting"
  | "go_ahead"
  | "no_such_item"
  | "no_recent_change"
  | "cannot_skip"
  | "only_one_left"
  | "stale_button"
  | "incomplete"
  | "too_large"
  | "nothing_before"
  | "nothing_to_undo"
  | "no_evidence"
  | "no_room_for_entry"
  | "entry_trimmed"
  | "entry_settled"
  | "entry_changed"
  | "cut_off";

/** What a turn does to one entry of evidence. Only a new or a proposed one can be changed. */
export interface EntryChange {
  outcome: "proposed" | "kept" | "discarded";
  /** 0 for a new entry. */
  base_version: number;
  entry: Pick<EvidenceEntry, "entry_id" | "who" | "held_on" | "people" | "marks" | "raised">;
  /** The owner's messages, to follow the notes that it has. */
  notes: string[];
}

/** A wording on offer, with its figures that the owner never gave. */
export interface Option {
  text: string;
  to_check: string[];
}

/** All that a coach or a button can ask of the reducer. */
export type Action =
  | { type: "set_field"; section: string } & Write
  | { type: "add_items"; items: string[]; stale?: boolean } & PlaceId
  /** An empty text removes the item. */
  | { type: "edit_item"; index: number; text: string; stale?: boolean } & PlaceId
  /** Two sections trade places, and so do those that the definition pairs them with. */
  | { type: "swap"; sections: [string, string] }
  | { type: "undo"; changes: readonly FieldChange[] }
  | { type: "resolve_suggestion"; accept: boolean; id?: string } & PlaceId
  | { type: "confirm_figures" } & PlaceId
  | { type: "skip_field" } & PlaceId
  | { type: "postpone_field" } & PlaceId
  | { type: "offer_options"; options: Option[] } & PlaceId
  /** Says that the user's words were not taken as this field's answer. */
  | { type: "doubt"; words: string } & PlaceId
  /** Writes that wait for the user's pick, as buttons' payloads. A typed reply can pick one too. */
  | { type: "offer_choices"; payloads: string[] }
  | { type: "offer_buttons"; payloads: string[] }
  | { type: "remember"; note: string }
  /** A later change to the same entry takes the place of an earlier one. */
  | { type: "change_entry"; change: EntryChange }
  /** Shows again the buttons of proposed entries and of revisions that still wait. */
  | { type: "offer_waiting"; entries: EntryChange["entry"][] }
  /** A click has no picture until the evidence has been read. */
  | { type: "show_evidence"; picture?: EvidencePicture; proposed?: number }
  /**
   * A verdict is a score, or a plain yes or no. `version` is the one that the user saw.
   * `dictated` says that this turn's changes to the section are their own wording.
   */
  | {
    type: "rate";
    section: string;
    verdict: number | boolean;
    version?: number;
    dictated?: boolean;
  }
  | { type: "go_to"; section: string; field?: string }
  | { type: "go_back" }
  /** The coach replies in its own words, and asks about a field, for a verdict, or for neither. */
  | { type: "reply"; asks: PlaceId | { sections: string[] } }
  | { type: "carry_on" }
  | { type: "notify"; notice: Notice }
  /** Something that the coach wanted could not be done. `text` is what it would have written. */
  | { type: "refuse"; text?: string };

/** What happened. Every sentence about state is written from these. */
export type Effect =
  | { type: "greeted" }
  | { type: "saved" } & PlaceId
  | { type: "undone" }
  | { type: "not_undone" } & PlaceId
  | { type: "suggested"; reason: SuggestionReason; guess?: true } & PlaceId
  | { type: "suggestion_dropped" } & PlaceId
  | { type: "confirmed"; figures: string[] }
  | { type: "advice"; advice: CountAdvice } & PlaceId
  | { type: "options"; options: Option[] } & PlaceId
  | { type: "doubted"; words: string } & PlaceId
  | { type: "choices"; payloads: string[] }
  | { type: "buttons"; payloads: string[] }
  | { type: "remembered"; note: string }
  | { type: "entry_changed"; change: EntryChange }
  | { type: "still_waiting"; entries: EntryChange["entry"][] }
  | { type: "evidence_shown"; picture?: EvidencePicture; proposed?: number }
  | { type: "approved"; section: string; score: number | null }
  | { type: "rated_low"; section: string; score: number | null }
  | { type: "approval_deferred" }
  | { type: "opened"; section: string; fresh: boolean }
  | { type: "finished" }
  /** `asked` is true when the reply holds a question that the owner can go on from. */
  | { type: "coach_replied"; asked: boolean }
  | { type: "refused"; text?: string }
  | { type: "notice"; notice: Notice };

export function effectsOfType<Type extends Effect["type"]>(
  effects: readonly Effect[],
  type: Type,
): Extract<Effect, { type: Type }>[] {
  return effects.filter((effect): effect is Extract<Effect, { type: Type }> =>
    effect.type === type
  );
}
