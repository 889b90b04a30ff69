/** Reads notes with no model, for the tests of labels. Its people and businesses are invented. */
import assert from "node:assert/strict";
import { CANVAS_TYPES } from "../../shared/canvases/mod.ts";
import { asReadable, readLabels } from "../../shared/features/import/labels/mod.ts";
import { sourceText } from "../../shared/features/import/source.ts";

export const [CANVAS] = CANVAS_TYPES;
export const typeOf = (id) => CANVAS_TYPES.find((type) => type.id === id);

export function read(given, type = CANVAS, options?) {
  const source = asReadable(given);
  const { proposals, remarks, leftOut, discarded } = readLabels(type, source, options);
  for (const { passage } of proposals) {
    assert.ok(passage && sourceText(source).includes(passage), `passage: ${passage}`);
  }
  const byKey = (part) => Object.fromEntries(proposals.map((each) => [each.place.key, each[part]]));
  const [fields, passages, doubts] = ["value", "passage", "doubt"].map(byKey);
  return { fields, passages, doubts, leftOut, said: [...leftOut, ...remarks].join(" "), discarded };
}

/** `said` is what the remarks must have. Without it, there may be none. */
export function reads(source, fields, said?, type = CANVAS) {
  const got = read(source, type);
  const about = `${JSON.stringify(source)}\n${JSON.stringify(got.fields)}\n${got.said}`;
  assert.deepEqual(got.fields, fields, about);
  assert.match(got.said, said ?? /^$/, about);
}

export const [NAME, COMPANY, INDUSTRY, SPECIALTY, OUTCOMES] = [
  "name",
  "company",
  "industry",
  "specialty",
  "outcomes",
].map((id) => `interview.${id}`);
export const [STEPS, MISTAKES] = ["signature_method.principles", "mistakes.mistakes"];
export const WHO = { [NAME]: "Odile Varga", [COMPANY]: "Keel Ltd" };
export const PAINS = {
  "pain_1.symptom": "Leaks",
  "pain_1.cost": "£400",
  "pain_2.symptom": "Delays",
  "pain_2.cost": "Two days",
};
export const table = (...rows) => ({ kind: "table", rows });
export const paragraph = (text) => ({ kind: "paragraph", text });
export const heading = (text) => ({ kind: "heading", level: 2, text });
export const [ROLE, METHOD, PRIZE] = ["icp.role", "signature_method.name", "prize.statement"];
export const KEEL = { [COMPANY]: "Keel Ltd" };
export const list = (...items) => ({ kind: "list", ordered: false, items });
