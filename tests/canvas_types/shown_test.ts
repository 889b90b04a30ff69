/** What the page and the title make of answers that were given as sentences. */
import assert from "node:assert/strict";
import { CANVAS_TYPES } from "../../shared/canvases/mod.ts";
import { blocksOf } from "../../shared/definition/page.ts";
import { placeWithKey } from "../../shared/definition/places.ts";
import { shownAsLabel, shownOnPage } from "../../shared/definition/shown.ts";
import { defaultTitle } from "../../shared/draft/section_state.ts";
import { leftOutClaim } from "../../web/src/views/sheet/left_out.ts";
import { sectionsWith } from "../features/support.ts";

const [canvas, mission, social] = ["value-canvas", "mission-pitch", "social-pitch"]
  .map((id) => CANVAS_TYPES.find((each) => each.id === id));

Deno.test("W12: a page shows a name without its sentence, and any other answer as typed", () => {
  for (
    const [definition, key, answer, shown = answer] of [
      [canvas, "icp.nickname", "I'd call her Worried Wendy.", "Worried Wendy"],
      [canvas, "signature_method.name", "I call it the Steady Dog Plan.", "The Steady Dog Plan"],
      [canvas, "signature_method.name", "We haven't really got a name for it."],
      [canvas, "icp.role", "It's Mum who pays."],
      [canvas, "pain_1.symptom", "It's Monday again"],
      [social, "name.owner", "Hi, I'm Jo Marsh.", "Jo Marsh"],
      [social, "name.owner", "Jo Marsh, FCA"],
      [social, "name.company", "We're called Muddy Paws & Co.", "Muddy Paws & Co."],
    ]
  ) {
    const { section, field } = placeWithKey(definition, key);
    const block = blocksOf(definition.page).find((each) => each.section === section.id);
    assert.equal(shownOnPage(block, field, answer), shown);
  }
});

Deno.test("W12: a default title is the name alone", () => {
  for (
    const [definition, answer, title = answer] of [
      [canvas, "We're called Muddy Paws & Co.", "Muddy Paws & Co."],
      [canvas, "We Are Social"],
      [canvas, "bloom & wild"],
      [mission, "I'm Jo Marsh, and I run Proof & Margin.", "Jo Marsh"],
      [mission, "Jo Marsh, Proof & Margin"],
      [mission, "I'm not telling"],
    ]
  ) {
    const { section, field } = placeWithKey(definition, definition.titleField);
    const sections = sectionsWith({ [section.id]: { [field.id]: answer } }, {}, definition);
    assert.equal(defaultTitle(definition, sections), title);
  }
});

Deno.test("W12: a label is parted from its answer, once", () => {
  assert.deepEqual(["Cost", "Why?", "Note:", ""].map(shownAsLabel), ["Cost:", "Why?", "Note:", ""]);
});

Deno.test("the Canvas tab owns up to a title from a section that the page leaves out", () => {
  assert.match(leftOutClaim(canvas, canvas.title), /^This page leaves out “About you” and “Deep/);
  assert.match(leftOutClaim(canvas, "Acme"), /^Apart from its title, “Acme”, this page leaves out/);
  assert.equal(leftOutClaim(social, "Acme"), "");
});
