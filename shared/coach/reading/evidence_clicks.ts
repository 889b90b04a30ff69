/** The buttons about evidence. What one does depends on the evidence, which its payload lacks. */
import type { EvidenceEntry } from "../../contract/evidence.ts";
import { payloads } from "../../contract/payloads.ts";
import type { CanvasDefinition } from "../../definition/definition.ts";
import { hasPlace } from "../../definition/places.ts";
import { testedParts } from "../../features/evidence/parts.ts";
import { pictureOf } from "../../features/evidence/picture.ts";
import type { Action, EntryChange } from "../../machine/actions.ts";
import type { ModelCoachInput } from "../input.ts";
import { LABELS } from "../sentences.ts";

export interface EvidenceClick {
  /** What it does if there is no evidence to act on. */
  actions: Action[];
  label: string;
  onEvidence: true;
  settles?: { entryId: string; keep: boolean };
}

const SETTLE = /^vc:(keep|discard):([\w-]{1,128})$/;
const RESOLVE_ALL = /^vc:(accept|reject)all((?::\w+:\w+:\w+){1,200})$/;
const MOST_OFFERED_AGAIN = 6;

export function readEvidenceClick(
  definition: CanvasDefinition,
  payload: string,
): EvidenceClick | undefined {
  const click = (label: string, ...actions: Action[]): EvidenceClick => (
    { label, actions, onEvidence: true }
  );
  if (payload === payloads.onEvidence) return click(LABELS.onEvidence, { type: "show_evidence" });
  const [, verb, rest] = payload.match(SETTLE) ?? payload.match(RESOLVE_ALL) ?? [];
  if (!verb) return undefined;
  if (verb === "keep" || verb === "discard") {
    return {
      ...click(LABELS[`${verb}Entry`], { type: "notify", notice: "entry_settled" }),
      settles: { entryId: rest, keep: verb === "keep" },
    };
  }
  const accept = verb === "accept";
  const actions = Array.from(rest.matchAll(/:(\w+):(\w+):(\w+)/g), ([, section, field, id]) => (
    { type: "resolve_suggestion", section, field, id, accept } as const
  ));
  return actions.every((action) => hasPlace(definition, action))
    ? click(LABELS[accept ? "acceptAll" : "rejectAll"](actions.length), ...actions)
    : undefined;
}

export function settled(proposed: EvidenceEntry, keep: boolean): EntryChange {
  const { entry_id, version, who, held_on, people, marks, raised } = proposed;
  return {
    outcome: keep ? "kept" : "discarded",
    base_version: version,
    entry: { entry_id, who, held_on, people, marks, raised },
    notes: [],
  };
}

type Known = Pick<ModelCoachInput, "definition" | "state" | "recent" | "evidence">;

/** One of several suggestions may have been settled by itself, which is no reason to complain. */
function forThoseWaiting({ state }: Known, actions: Action[]): Action[] {
  const waiting = actions.filter((action) =>
    action.type === "resolve_suggestion" &&
    state.sections[action.section].suggestions.some(({ id }) => id === action.id)
  );
  return waiting.length > 0 ? waiting : actions.slice(0, 1);
}

export function evidenceActions(
  { actions, settles }: Pick<EvidenceClick, "actions" | "settles">,
  known: Known,
): Action[] {
  const { definition, state, recent, evidence } = known;
  const entries = evidence?.entries ?? [];
  const proposed = entries.filter(({ is_proposed }) => is_proposed);
  // A reply may ask several things, and a click on one must not take the others' buttons away.
  const told = recent.flatMap(({ custom_data }) => custom_data.evidence ?? [])
    .map(({ entry_id }) => entry_id);
  const others: Action = {
    type: "offer_waiting",
    entries: proposed.filter(({ entry_id }) =>
      told.includes(entry_id) && entry_id !== settles?.entryId
    )
      .slice(0, MOST_OFFERED_AGAIN).reverse(),
  };
  if (settles) {
    const entry = proposed.find(({ entry_id }) => entry_id === settles.entryId);
    return [
      entry ? { type: "change_entry", change: settled(entry, settles.keep) } : actions[0],
      others,
    ];
  }
  if (actions[0].type !== "show_evidence") return [...forThoseWaiting(known, actions), others];
  if (entries.length === 0) return [{ type: "notify", notice: "no_evidence" }];
  const picture = pictureOf(testedParts(definition, state.sections), entries);
  return [{ type: "show_evidence", picture, proposed: proposed.length }, others];
}
