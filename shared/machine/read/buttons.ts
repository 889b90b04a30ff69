import { type AgentDefinition, findField, findSection } from "../../canvas/definition.ts";
import { ApiError } from "../../contract/errors.ts";
import { PAYLOAD_PREFIX, payloads } from "../../contract/payloads.ts";
import type { Action } from "../actions.ts";
import { LABELS } from "../sentences.ts";
import { readAnswer } from "./answers.ts";

export interface Click {
  action: Action;
  /** What the button says, and what history shows. */
  label: string;
}

const PAYLOAD = /^vc:([a-z]+):(\w+)(?::(\w+))?(?::(.+))?$/s;

function readClick(agent: AgentDefinition, payload: string): Click | undefined {
  if (payload === payloads.carryOn) return { action: { type: "carry_on" }, label: LABELS.carryOn };
  const [, verb, sectionId, second, rest] = payload.match(PAYLOAD) ?? [];
  const section = findSection(agent, sectionId);
  if (!section) return undefined;

  if (verb === "go" && second === undefined) {
    return { action: { type: "go_to", section: sectionId }, label: LABELS.goTo(section.title) };
  }
  if (/^\d+$/.test(second)) {
    const rating = { type: "rate", section: sectionId, version: Number(second) } as const;
    if (verb === "approve") return { action: { ...rating, verdict: true }, label: LABELS.approve };
    if (verb !== "rate" || !/^[0-5]$/.test(rest)) return undefined;
    return { action: { ...rating, verdict: Number(rest) }, label: rest };
  }

  const field = findField(section, second);
  if (!field) return undefined;
  const target = { section: sectionId, field: field.id };
  if (verb === "go") {
    return { action: { type: "go_to", ...target }, label: LABELS.change(field.label) };
  }
  if (verb === "skip") return { action: { type: "skip_field", ...target }, label: LABELS.skip };
  if (rest === undefined) return undefined;
  if (verb === "use") {
    const value = readAnswer(field, rest);
    return {
      action: { type: "set_field", ...target, value, requested: true },
      label: LABELS.use(rest),
    };
  }
  if (verb !== "accept" && verb !== "reject") return undefined;
  return {
    action: { type: "resolve_suggestion", ...target, accept: verb === "accept", id: rest },
    label: LABELS[verb](field.label),
  };
}

/** Reads a button's payload. Throws an `ApiError` for a damaged one, which must not pass as an answer. */
export function readButton(agent: AgentDefinition, message: string): Click | undefined {
  const payload = message.trim();
  if (!payload.startsWith(PAYLOAD_PREFIX) || !/^vc:[a-z]+(?::|$)/.test(payload)) return undefined;
  const click = readClick(agent, payload);
  if (click) return click;
  throw new ApiError(
    "invalid_request",
    "message looks like a button's payload, but no button sends it",
  );
}
