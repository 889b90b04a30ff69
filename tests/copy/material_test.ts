import assert from "node:assert/strict";
import { valueCanvas } from "../../shared/canvases/value_canvas/mod.ts";
import { materialsOf, templateText } from "../../shared/features/copy/material.ts";
import { ANSWERS } from "../support/answers.ts";
import { answersWith, sectionsWith } from "../features/support.ts";

Deno.test("a piece has the fields that it may use, and is written without them", () => {
  const sections = sectionsWith(answersWith({ interview: { industry: "" } }));
  const [pitch, homePage, , email] = materialsOf(valueCanvas, sections, "", {});
  assert.equal(pitch.canvas.payoff_2.objective, ANSWERS.payoff_2.objective);
  assert.equal(email.canvas.icp.role, ANSWERS.icp.role);
  for (const material of [pitch, homePage, email]) {
    assert.deepEqual(material.missing, []);
    assert.match(templateText(material), /I run Keel & Compass\./);
  }
});
