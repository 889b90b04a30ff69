import assert from "node:assert/strict";
import * as listed from "../../shared/canvases/list.ts";
import { CANVAS_TYPES } from "../../shared/canvases/mod.ts";
import { parseDefinitions } from "../../shared/definition/parse.ts";
import { composeWith } from "../../shared/definition/prose.ts";
import { scriptOf, secondsToSay } from "../../shared/definition/script.ts";
import { fillTemplate } from "../../shared/definition/template.ts";
import { materialsOf, templateText } from "../../shared/features/copy/material.ts";
import { answersWith, sectionsWith } from "../features/support.ts";

const set = (template: string, b) => composeWith([template], { a: { b } }, new Set());

/** Answer → text. "" is for an answer that the form does not take. */
function assertSets(template: string, cases: Record<string, string>, fill = set) {
  const texts = Object.keys(cases).map((answer) => [answer, fill(template, answer)]);
  assert.deepEqual(Object.fromEntries(texts), cases);
}

function pieceText(kind: string, changes) {
  const materials = materialsOf(listed.valueCanvas, sectionsWith(answersWith(changes)), "", {});
  return templateText(materials.find(({ piece }) => piece.kind === kind));
}

Deno.test("W12: the released forms still take any answer", () => {
  assertSets("{a.b} / {a.b:exact} / {a.b:capital} / {a.b:sentence} / for {a.b:phrase}", {
    "Yes, we deliver.":
      "Yes, we deliver / Yes, we deliver / Yes, we deliver / Yes, we deliver. / for yes, we deliver",
    "for cafés": "for cafés / for cafés / For cafés / For cafés. / for cafés",
    "None": "None / None / None / None. / for none",
  });
  assert.equal(
    composeWith(
      [["I hope to meet {a.who:phrase}", "They say:"], "{a.signs:bulleted}", "{a.signs:numbered}"],
      { a: { who: "The owner of a bakery", signs: ["We are busy", "No profit"] } },
      new Set(),
    ),
    "I hope to meet the owner of a bakery. They say:\n- We are busy\n- No profit\n1. We are busy\n2. No profit",
  );
});

Deno.test("W12: only a sentence that needs nothing before it stands alone", () => {
  assertSets("{a.b:standalone}", {
    "i'm best at tax": "I'm best at tax.",
    "Yes, we won a prize": "We won a prize.",
    "My clients are mostly vets.": "My clients are mostly vets.",
    "I help teachers find their feet": "I help teachers find their feet.",
    "I save them time": "",
    "They come for advice": "",
    "I'd say the owner": "",
    "My column in the paper": "",
    "People who hire me twice": "",
  });
});

Deno.test("W12: a fragment loses its capital only if its first word is surely no name", () => {
  assertSets("Mine: {a.b:fragment}", {
    "The owner of a bakery.": "Mine: the owner of a bakery",
    "Planning refits": "Mine: planning refits",
    "A Bakery That Pays": "Mine: A Bakery That Pays",
    "IT support": "Mine: IT support",
    "free sundays": "Mine: free Sundays",
    "Shopify stores": "",
    "Reading landlords": "",
    "Marketing für Ärzte": "",
    "They pay late": "",
    "Less waste. Better prices.": "",
  });
});

Deno.test("W12: a fear is never passed off as its denial", () => {
  assertSets("All without {a.b:rest} || {a.b:denial}", {
    "Without hiring.": "All without hiring",
    "Without a loan, they can grow": "Without a loan, they can grow.",
    "they don't have to hire": "They don't have to hire.",
    "They fear a loss, but there is no risk": "They fear a loss, but there is no risk.",
    "They're afraid they won't cope": "",
    "She doesn't want to shout at him.": "",
    "Their weekends": "",
  });
});

Deno.test("W12: an answer that says nothing is left out", () => {
  assertSets("{a.b:statement}", {
    "No, nothing like that yet.": "",
    "n/a": "",
    "No complaints in ten years": "No complaints in ten years.",
    "No time": "No time.",
  });
});

Deno.test("W12: a name is taken out of its sentence, and a name like a sentence is kept", () => {
  assertSets("{a.b:person}", {
    "I'm Sam from Acme Ltd": "Sam",
    "Sam from Acme Ltd": "Sam",
    "Hi I'm Sam!": "Sam",
    "Me llamo María": "María",
    "peter van der berg": "Peter van der Berg",
    "J. R. Hartley": "J. R. Hartley",
    "王芳": "王芳",
    "You would never guess it": "",
  });
  assertSets("{a.b:named}", {
    "We're called Acme and we're based in Leeds.": "Acme",
    "Acme and we're based in Leeds": "Acme",
    'I would probably call it "Clear Ahead".': "Clear Ahead",
    "We Are Social": "We Are Social",
    "It's a Dog's Life": "It's a Dog's Life",
    "You and I Events": "You and I Events",
    "Yum! Brands": "Yum! Brands",
    "bloom.io": "bloom.io",
    "We're still deciding": "",
  });
  assertSets("I run {a.b:named}. Hello", { "Acme Ltd.": "I run Acme Ltd. Hello" });
});

Deno.test("W12: a question quotes a sentence, or does without it", () => {
  const ask = (template, b) => fillTemplate(template, { a: { b } });
  assertSets("Where does your {a.b|customer} end up?", {
    "The Busy Baker": "Where does your Busy Baker end up?",
    "Let's call her Busy Beth": "Where does your Busy Beth end up?",
    "She is always in a rush.": "Where does your customer end up?",
  }, ask);
  assertSets("What ends “{a.b|it}”?", {
    "They pay late.": "What ends “They pay late”?",
    '"Where is it?"': "What ends “Where is it?”",
    ["Receipts ".repeat(20)]: `What ends “${"Receipts ".repeat(8).trim()}…”?`,
  }, ask);
});

Deno.test("W12: a role goes inside the Social Pitch's hello only as a job title", () => {
  const pitch = CANVAS_TYPES.find(({ id }) => id === "social-pitch");
  assertSets("", {
    "The founder": "I'm Jo, the founder at Acme.",
    "head of sales": "I'm Jo, head of sales at Acme.",
    "I'm the founder.": "I'm Jo, from Acme. I'm the founder.",
    "look after the money": "I'm Jo, from Acme. Here is my part in it. Look after the money.",
  }, (_, role) => scriptOf(pitch, { name: { owner: "Jo", company: "Acme", role } }).text);
});

Deno.test("W12: a template's subject replaces only a pronoun that it can stand for", () => {
  assertSets("My client is {a.b:complement} || My clients {a.b:predicate}", {
    "It's usually a vet. She is busy": "My client is a vet. She is busy.",
    "I'd say it's the owner": "My client is the owner.",
    "they pay less tax": "My clients pay less tax.",
    "They’re mostly vets.": "My clients are mostly vets.",
    "It's mostly landlords": "",
    "It depends": "",
    "They'd love a rest": "",
    "The owner": "",
  });
});

Deno.test("W12: a pitch lists three problems only if they are alike, and says less to fit", () => {
  const pitchWith = (symptom: string, struggle = "Owners ring daily.") =>
    pieceText("pitch", { pain_1: { symptom, struggle }, pain_3: { symptom: "Lost quotes" } });
  assert.match(pitchWith("Late launches"), /: late launches; missing parts; lost quotes\. I have/);
  assert.match(pitchWith("The boat leaks at sea."), /leaks at sea\. Owners ring daily\. I have/);
  const cut = pitchWith("The boat leaks at sea.", "Owners ring daily. ".repeat(15));
  assert.match(cut, /leaks at sea\. I have/);
  assert.ok(secondsToSay(cut) <= 36);
});

Deno.test("W12: each piece says what the owner does, then names the client, before any “she”", () => {
  const changes = {
    interview: { industry: "I'm a dog trainer.", outcomes: "They want a calm walk." },
    icp: { role: "She's a new owner." },
    pain_1: { symptom: "She can't hold him.", struggle: "She walks at night." },
  };
  for (const kind of ["pitch", "home_page", "bio", "email"]) {
    assert.match(pieceText(kind, changes).split(/\b(?:she|they)\b/i)[0], /dog trainer[^]*client/);
  }
});

Deno.test("W12: a very long answer is cut between its sentences", () => {
  const struggle = "Owners ring Dr. Hale every day to ask about it. ".repeat(20);
  assert.match(pieceText("email", { pain_1: { struggle } }), /ask about it\.\n/);
});

Deno.test("a piece's shorter templates need its seconds, and may name no other field", () => {
  const withPitch = (change) => () =>
    parseDefinitions({
      changed: { ...listed.valueCanvas, copy: [{ ...listed.valueCanvas.copy[0], ...change }] },
    });
  assert.throws(withPitch({ seconds: undefined }), /shorter: needs the piece to have seconds/);
  assert.throws(withPitch({ shorter: [["{icp.fit}"]] }), /"icp.fit" is not in the template/);
});
