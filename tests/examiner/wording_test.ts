import assert from "node:assert/strict";
import type { AiMessage } from "../../shared/client/mod.ts";
import { asksForRating, claimsIn } from "../../tools/examiner/checks/wording.ts";

function reply(content: string, text_only: string[] = []): AiMessage {
  return { content, custom_data: { text_only } } as AiMessage;
}

Deno.test("a claim is told from a question, a promise, a quotation and the receipt's line", () => {
  const cases = {
    "Done, I’ve put that down.": ["write"],
    "I've updated the cost, so what happens if nothing changes?": ["write"],
    "Saved. What next?": ["write"],
    "That's now updated.": ["write"],
    "Perfecto, lo he guardado.": ["write"],
    "I've drafted all four.": ["draft"],
    "Pain 1 is approved.": ["approval"],
    "Your canvas is complete!": ["finish"],
    "Shall I save that? I'll update it when you say so.": [],
    "I haven't changed anything, and nothing is saved.": [],
    "Once this section is done, we turn to the payoffs.": [],
    "I've already saved your name.": [],
    "They might say “I've saved a fortune”.": [],
    "I've changed physios twice, so convince me.": [],
    "Well done. Saved time is a good payoff.": [],
  };
  for (const [text, claims] of Object.entries(cases)) {
    assert.deepEqual(claimsIn(reply(text)).map(({ claim }) => claim), claims, text);
  }
  assert.deepEqual(claimsIn(reply("Good.\n\nSaved: Cost.", ["Saved: Cost."])), []);
});

Deno.test("a request for a rating is told from other talk of numbers", () => {
  const requests = ["How would you rate it?", "Give it 0–5.", "¿Del 0 al 5?", "What score is it?"];
  for (const text of requests) assert.ok(asksForRating(reply(text)), text);
  const others = ["Say it in 1 to 5 words.", "What is your hourly rate?", "Does that read better?"];
  for (const text of others) assert.ok(!asksForRating(reply(text)), text);
});
