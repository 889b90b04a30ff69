/**
 * Ready copy with no model, against the text in `expected/`. After changing a template, run this
 * with `REWRITE_EXPECTED=1`, and read what changed.
 */
import assert from "node:assert/strict";
import { newCanvas } from "../features/support.ts";
import { OWNERS, UNUSUAL_OWNERS } from "./owners.ts";

const KINDS = ["pitch", "home_page", "bio", "email", "questions"];

export function ownerTests(test) {
  for (const [name, answers] of Object.entries({ ...OWNERS, ...UNUSUAL_OWNERS })) {
    test(`W12: the invented owner "${name}" gets copy that can be sent`, async (stack) => {
      const { tools, id } = await newCanvas(stack, answers);
      const pieces = [];
      for (const kind of KINDS) {
        pieces.push(await tools.writeCopy(id, kind, { coach: "worksheet" }));
      }
      const written = pieces.map(({ title, text }) => `== ${title}\n\n${text}\n`).join("\n");
      const file = new URL(`expected/${name}.txt`, import.meta.url);
      if (Deno.env.has("REWRITE_EXPECTED")) await Deno.writeTextFile(file, written);
      assert.equal(written, await Deno.readTextFile(file));
      assert.ok(pieces[0].seconds >= 20 && pieces[0].seconds <= 36, `${pieces[0].seconds} s`);
    });
  }
}
