import assert from "node:assert/strict";
import * as fc from "fast-check";
import { valueCanvas } from "../../shared/canvases/value_canvas/mod.ts";
import { readButton } from "../../shared/coach/reading/clicks.ts";
import { buttonsFor } from "../../shared/coach/replies/buttons.ts";
import { narrate } from "../../shared/coach/replies/narrate.ts";
import { question } from "../../shared/coach/replies/questions.ts";
import { changesIn } from "../../shared/coach/replies/receipt.ts";
import { sectionOf } from "../../shared/definition/definition.ts";
import { isFilled } from "../../shared/definition/values.ts";
import { buildDocument } from "../../shared/draft/fields.ts";
import { missingFields } from "../../shared/draft/rules.ts";
import { completeSections, fieldsOf, withUserEdit } from "../../shared/draft/section_state.ts";
import { reduce } from "../../shared/machine/reducer.ts";
import { awaitsRating, firstCheckpoint, type MachineState } from "../../shared/machine/state.ts";
import { stateDiagram } from "../../shared/machine/transitions.ts";
import { ANSWERS } from "../support/answers.ts";
import { awkwardText, check } from "../support/property.ts";

// A short canvas with every kind of field, so that random turns reach its end and go on past it.
const agent = {
  ...valueCanvas,
  sections: ["interview", "deep_fear", "signature_method", "prize"]
    .map((id) => ({ ...sectionOf(valueCanvas, id), drawsOn: {} })),
};

const target = fc.constantFrom(
  ...agent.sections.flatMap(({ id, fields }) =>
    fields.map((field) => ({ section: id, field: field.id }))
  ),
  { section: "prize", field: "unknown" },
  { section: "unknown", field: "name" },
);
const text = fc.oneof(awkwardText, fc.constantFrom("An answer", "Another", "N/A", ""));
const value = fc.oneof(text, fc.array(text, { maxLength: 4 }));
const aimed = (type: string, rest = {}) =>
  fc.tuple(target, fc.record(rest)).map(([place, more]) => ({ type, ...place, ...more }));

const action = fc.oneof(
  aimed("set_field", {
    value,
    mandate: fc.constantFrom("any_text", "chat_text", "no_text", "ask_first"),
    stale: fc.constantFrom(false, false, true),
  }),
  aimed("add_items", { items: fc.array(text, { maxLength: 3 }) }),
  fc.oneof(
    target.filter(({ section, field }) => section !== "unknown" && field !== "unknown"),
    fc.record({ sections: fc.subarray(agent.sections.map(({ id }) => id)) }),
  )
    .map((asks) => ({ type: "reply", asks })),
  aimed("resolve_suggestion", { accept: fc.boolean() }),
  aimed("offer_options", { options: fc.constant([{ text: "This", to_check: [] }]) }),
  aimed("rate", {
    verdict: fc.oneof(fc.boolean(), fc.integer({ min: 0, max: 5 })),
    dictated: fc.boolean(),
  }),
  ...["skip_field", "postpone_field", "go_to", "confirm_figures"].map((type) => aimed(type)),
  target.map(({ section }) => ({ type: "go_to", section })),
  fc.constantFrom(
    { type: "go_back" },
    { type: "carry_on" },
    { type: "notify", notice: "help" },
    { type: "notify", notice: "show" },
    { type: "refuse", text: "Some words" },
  ),
);

/** Any actions; the answer that was asked for; or an edit in the editor between two turns. */
const event = fc.oneof(
  { weight: 3, arbitrary: fc.array(action, { maxLength: 4 }) },
  { weight: 3, arbitrary: fc.constant("answer") },
  fc.record({ target, value }),
);

function cooperate({ checkpoint: { phase, section, field } }: MachineState) {
  if (awaitsRating(phase)) return [{ type: "rate", section, verdict: 5 }];
  if (field === null) return [{ type: "carry_on" }];
  const value = ANSWERS[section][field] ?? "Dilly";
  return [{ type: "set_field", section, field, value, mandate: "any_text" }];
}

function edit(state: MachineState, { target, value }): MachineState {
  const section = agent.sections.find(({ id }) => id === target.section);
  if (!section) return state;
  const before = state.sections[section.id];
  const content = buildDocument(section, { ...fieldsOf(section, before), [target.field]: value });
  const sections = { ...state.sections, [section.id]: withUserEdit(section, before, content) };
  return { ...state, sections };
}

/** Plays the events, and hands each turn to `inspect`. */
function play(events, inspect = (_before, _actions, _outcome) => {}) {
  let state = { checkpoint: firstCheckpoint(agent), sections: completeSections(agent, {}) };
  for (const next of events) {
    if (next.target) state = edit(state, next);
    else {
      const actions = next === "answer" ? cooperate(state) : next;
      const outcome = reduce(agent, state, actions);
      inspect(state, actions, outcome);
      state = { checkpoint: outcome.checkpoint, sections: outcome.sections };
    }
  }
  return state;
}

const events = fc.array(event, { maxLength: 60, size: "max" });

function everyTurn(name: string, inspect: Parameters<typeof play>[1]) {
  Deno.test(name, () => check(fc.property(events, (all) => void play(all, inspect)), 100));
}

everyTurn("no actions finish a section with a required field empty", (_, __, { sections }) => {
  for (const section of agent.sections.filter(({ id }) => sections[id].status === "done")) {
    assert.deepEqual(missingFields(section, fieldsOf(section, sections[section.id])), []);
  }
});

everyTurn("a field changes only by a write that may replace its text", (before, actions, after) => {
  for (const { section_id, field_id, before: old } of changesIn(agent, after)) {
    const typed = before.sections[section_id].typed_fields.includes(field_id);
    const allowed = [
      "any_text",
      ...!isFilled(old) ? ["chat_text", "no_text"] : typed ? [] : ["chat_text"],
    ];
    assert.ok(actions.some((each) =>
      each.section === section_id && each.field === field_id &&
      ((allowed.includes(each.mandate) && !each.stale) || each.accept || each.type === "add_items")
    ));
  }
});

everyTurn("undoing a turn's changes brings back every field", (before, _, after) => {
  const { sections } = reduce(agent, after, [{ type: "undo", changes: changesIn(agent, after) }]);
  for (const section of agent.sections) {
    const [old, now] = [before.sections[section.id], sections[section.id]];
    assert.deepEqual(fieldsOf(section, now), fieldsOf(section, old));
  }
});

everyTurn("the reducer is pure, and a change adds one version", (before, actions, after) => {
  const copy = structuredClone(before);
  assert.deepEqual(reduce(agent, before, actions), after);
  assert.deepEqual(before, copy);
  for (const [id, old] of Object.entries(before.sections)) {
    assert.equal(after.sections[id].version, old.version + (after.sections[id] === old ? 0 : 1));
  }
});

everyTurn("each reply asks something that can be answered", (_, __, outcome) => {
  const { checkpoint: { phase, section }, sections } = outcome;
  const allDone = Object.values(sections).every(({ status }) => status === "done");
  assert.equal(phase === "finished", allDone);
  if (!allDone) assert.equal(sections[section].status, "in_progress");
  assert.notEqual(question(agent, outcome, "worksheet").join(""), "");
  for (const coach of ["worksheet", "model"] as const) {
    const { paragraphs, textOnly } = narrate(agent, outcome, coach);
    assert.doesNotMatch(paragraphs.join(""), /undefined|\[object/);
    assert.ok(textOnly.every((part) => paragraphs.includes(part)));
  }
  for (const { payload } of buttonsFor(agent, outcome, "worksheet")) {
    assert.ok(readButton(agent, payload), payload);
  }
});

everyTurn("what the reply says was done is done", (_, __, { effects, sections }) => {
  for (const { section } of effects.filter(({ type }) => type === "approved")) {
    assert.equal(sections[section].status, "done");
  }
});

Deno.test("no actions strand a thread: answering what is asked finishes the canvas", async () => {
  await check(fc.property(events, (all) => {
    const { checkpoint } = play([...all, ...Array(22).fill("answer")]);
    assert.equal(checkpoint.phase, "finished");
  }));
});

Deno.test("the architecture page shows the transition table's diagram", async () => {
  const page = await Deno.readTextFile(new URL("../../docs/architecture.md", import.meta.url));
  const block = `\`\`\`mermaid\n${stateDiagram()}\n\`\`\``;
  assert.ok(page.includes(block), `Put this in docs/architecture.md:\n${block}`);
});
