import { ApiError } from "../../base/errors.ts";
import { isBlank, linesOf } from "../../base/text/clean.ts";
import { isPayload, payloads } from "../../contract/payloads.ts";
import {
  type CanvasDefinition,
  type FieldDefinition,
  findField,
  findSection,
  type SectionDefinition,
} from "../../definition/definition.ts";
import { nameOf, placeAt, type PlaceId } from "../../definition/places.ts";
import { isPlaceholder } from "../../draft/rules.ts";
import type { Action } from "../../machine/actions.ts";
import { SOURCE_TASKS } from "../input.ts";
import { LABELS } from "../sentences.ts";
import { readAnswer } from "./answers.ts";
import { type EvidenceClick, readEvidenceClick } from "./evidence_clicks.ts";
import { formLabel, readFormValues } from "./form_values.ts";

export interface Click extends Partial<EvidenceClick> {
  actions: Action[];
  /** What the button says, and what history shows. */
  label: string;
  /** The id of the reply to take back. Its changes are stored with it, so the action has none yet. */
  undoes?: string;
  /** It uses a wording that a reply may have offered. */
  isOption?: true;
}

const PAYLOAD = /^vc:([a-z]+):(\w+)(?::(\w+))?(?::(.+))?$/s;
const UNDO = /^vc:undo:([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})$/;
const FILL = /^vc:fill:(\w+):(.+)$/s;
const RATE_ALL = /^vc:rateall:([0-5])((?::\w+:\d+)+)$/;
/** Code only moves on for these. The rest of what they ask is the model's to do. */
const ONWARD = ["carryOn", ...SOURCE_TASKS] as const;

function click(label: string, ...actions: Action[]): Click {
  return { label, actions };
}

function readRateAll(
  definition: CanvasDefinition,
  score: string,
  versions: string,
): Click | undefined {
  const ratings = Array.from(versions.matchAll(/:(\w+):(\d+)/g), ([, section, version]) => (
    { type: "rate", section, version: Number(version), verdict: Number(score) } as const
  ));
  const areKnown = ratings.length <= definition.sections.length &&
    ratings.every(({ section }) => findSection(definition, section));
  return areKnown ? click(score, ...ratings) : undefined;
}

function readFill(definition: CanvasDefinition, id: string, json: string): Click | undefined {
  const section = findSection(definition, id);
  const values = section && readFormValues(section, json);
  if (!values) return undefined;
  const writes = Object.entries(values).map(([field, value]) => (
    { type: "set_field", section: id, field, value, mandate: "any_text" } as const
  ));
  return click(formLabel(section, values), ...writes, { type: "carry_on" });
}

function readOwnAnswer({ items }: FieldDefinition, target: PlaceId, text: string): Click {
  const lines = linesOf(text);
  return items
    ? click(LABELS.useAsItems(lines.length), { type: "add_items", ...target, items: lines })
    : click(LABELS.useAsAnswer, { type: "set_field", ...target, value: text, mandate: "any_text" });
}

function readListReplacement(target: PlaceId, rest: string): Click | undefined {
  const [, item, text] = rest.match(/^(all|[1-9]\d{0,3}):(.+)$/s) ?? [];
  if (text === undefined || isBlank(text)) return undefined;
  if (item !== "all") {
    const index = Number(item) - 1;
    return click(LABELS.replaceItem(index + 1), { type: "edit_item", ...target, index, text });
  }
  const value = linesOf(text);
  return click(LABELS.replaceList, { type: "set_field", ...target, value, mandate: "any_text" });
}

function readFieldClick(
  definition: CanvasDefinition,
  section: SectionDefinition,
  [verb, fieldId, rest]: (string | undefined)[],
): Click | undefined {
  const field = findField(section, fieldId ?? "");
  if (!field) return undefined;
  const target = { section: section.id, field: field.id };
  const name = nameOf(placeAt(definition, target));
  if (verb === "go") return click(LABELS.change(field.label), { type: "go_to", ...target });
  if (verb === "skip") return click(LABELS.skip, { type: "skip_field", ...target });
  if (verb === "later") return click(LABELS.later, { type: "postpone_field", ...target });
  if (verb === "confirm") {
    return click(LABELS.confirm(name), { type: "confirm_figures", ...target });
  }
  if (verb === "comments" && rest === undefined) {
    // Talk of a field does not reopen its section, which a human coach would see as a step back.
    return click(LABELS.onComments(name), { type: "carry_on" });
  }
  if (rest === undefined || isBlank(rest)) return undefined;
  if (verb === "work") return click(LABELS.workOn(name, rest), { type: "go_to", ...target });
  if (verb === "use") {
    const value = readAnswer(field, rest);
    const write = { type: "set_field", ...target, value, mandate: "any_text" } as const;
    const action: Action = isPlaceholder(value) ? { type: "refuse", text: rest } : write;
    return { ...click(LABELS.use(rest, name), action), isOption: true };
  }
  if (verb === "answer") return readOwnAnswer(field, target, rest);
  if (verb === "replace" && field.items) return readListReplacement(target, rest);
  if (verb !== "accept" && verb !== "reject") return undefined;
  const accept = verb === "accept";
  return click(LABELS[verb](field.label), {
    type: "resolve_suggestion",
    ...target,
    accept,
    id: rest,
  });
}

function readClick(definition: CanvasDefinition, payload: string): Click | undefined {
  const onward = ONWARD.find((name) => payloads[name] === payload);
  if (onward) return click(LABELS[onward], { type: "carry_on" });
  const onEvidence = definition.tested && readEvidenceClick(definition, payload);
  if (onEvidence) return onEvidence;
  const undoes = payload.match(UNDO)?.[1];
  if (undoes) return { ...click(LABELS.undo, { type: "undo", changes: [] }), undoes };
  const [, score, versions] = payload.match(RATE_ALL) ?? [];
  if (versions) return readRateAll(definition, score, versions);
  const [, filled, json] = payload.match(FILL) ?? [];
  if (json) return readFill(definition, filled, json);

  const [, verb, sectionId, second, rest] = payload.match(PAYLOAD) ?? [];
  const section = findSection(definition, sectionId);
  if (!section) return undefined;
  if (verb === "go" && second === undefined) {
    return click(LABELS.goTo(section.title), { type: "go_to", section: sectionId });
  }
  if (!/^\d+$/.test(second)) return readFieldClick(definition, section, [verb, second, rest]);
  const rating = { type: "rate", section: sectionId, version: Number(second) } as const;
  if (verb === "approve") return click(LABELS.approve, { ...rating, verdict: true });
  if (verb !== "rate" || !/^[0-5]$/.test(rest)) return undefined;
  return click(rest, { ...rating, verdict: Number(rest) });
}

/** Reads a button's payload. Throws an `ApiError` for a damaged one, which must not pass as an answer. */
export function readButton(definition: CanvasDefinition, message: string): Click | undefined {
  if (!isPayload(message)) return undefined;
  const read = readClick(definition, message.trim());
  if (read) return read;
  throw new ApiError(
    "invalid_request",
    "message looks like a button's payload, but no button sends it",
  );
}
