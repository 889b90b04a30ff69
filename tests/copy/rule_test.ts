/** No built-in text puts an answer in the middle of a sentence, unless it was given in that form. */
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { CANVAS_TYPES } from "../../shared/canvases/mod.ts";
import { blocksOf } from "../../shared/definition/page.ts";
import { placeholdersIn } from "../../shared/definition/placeholders.ts";
import { fieldsAt, placesOf } from "../../shared/definition/places.ts";
import { compose, OTHERWISE } from "../../shared/definition/prose.ts";
import { templatesIn } from "../../shared/definition/references.ts";
import { scriptOf } from "../../shared/definition/script.ts";
import { checklistOf, fillTemplate } from "../../shared/definition/template.ts";
import { knownSections, originOf } from "../../shared/draft/origin.ts";
import { canvasFields } from "../../shared/draft/section_state.ts";
import { PROJECT_DIR } from "../../tools/local/paths.ts";
import { sectionsWith } from "../features/support.ts";

/** An operator's own canvas need not keep the rule. */
const BUILT_IN = CANVAS_TYPES.filter(({ id }) =>
  existsSync(join(PROJECT_DIR, "shared/canvases", id.replaceAll("-", "_")))
);

const typeOf = (id: string) => BUILT_IN.find((definition) => definition.id === id);

/** Asked for as a name, though the field does not say so. */
const NAMED = ["icp.nickname", "signature_method.name"];

function isName(definition, key: string) {
  const source = key.startsWith("facts.") ? typeOf(definition.startsFrom) : definition;
  const own = source === definition ? key : source.facts[key.split(".")[1]];
  return NAMED.includes(own) || !!placesOf(source).find((place) => place.key === own).field.names;
}

const SENTENCE_FORMS = "(?:sentence|statement|standalone|denial)";
const STARTS_SENTENCE = new RegExp(`(?:^(?:- )?|\\n|[.?] |: “|:${SENTENCE_FORMS}\\} )$`);
const ENDS_SENTENCE = /^(?:$| [{\p{Lu}]|”(?:\)?$| \p{Lu}))/u;

/** The placeholders that would break their sentence for some shape of answer. */
function splicesIn(definition, template: string, use = "prose") {
  return template.split(OTHERWISE).flatMap((choice) =>
    placeholdersIn(choice).filter(({ key, form, before }) => {
      const after = choice.slice(choice.indexOf("}", before.length) + 1);
      if (use === "quote") {
        return !isName(definition, key) && !(before.endsWith("“") && after.startsWith("”"));
      }
      switch (form) {
        case "person":
        case "named":
          return !isName(definition, key);
        // These take only an answer that was given in their form.
        case "rest":
        case "role":
          return false;
        case "complement":
          return !before.endsWith(" is ") || after !== "";
        case "predicate":
          return before !== "My clients " || after !== "";
        case "fragment":
        case "term":
          return !/(?:: |\(|:term\}; )$/.test(before) || !/^(?:$|[.;)])/.test(after);
        case "headline":
          return !/(?:^|: )$/.test(before) || !/^(?:$| – )/.test(after);
        case "numbered":
        case "bulleted":
          return before + after !== "";
        default:
          return !new RegExp(`^${SENTENCE_FORMS}$`).test(form) || !STARTS_SENTENCE.test(before) ||
            !ENDS_SENTENCE.test(after);
      }
    }).map(({ key }) => `${key} in "${choice}"`)
  );
}

Deno.test("W12: no template, question or checklist item splices an answer", () => {
  const splices = BUILT_IN.flatMap((definition) =>
    templatesIn(definition).flatMap(({ template, use }) => splicesIn(definition, template, use))
  );
  assert.deepEqual(splices, []);
});

Deno.test("W12: the rule does catch a splice", () => {
  for (
    const [template, use] of [
      ["My field is {interview.industry:phrase}"],
      ["My field is {interview.industry}"],
      ["My field is {interview.industry:fragment}"],
      ["My field is {interview.industry:statement}"],
      ["My field is {interview.industry:named}"],
      ["{interview.industry:standalone} || Mine: {interview.industry:fragment}, and more"],
      ["I work with {icp.role:complement}"],
      ["My client {icp.role:predicate}"],
      ["{interview.industry:sentence} is my field"],
      ["Why {interview.industry|that}?", "quote"],
    ]
  ) assert.equal(splicesIn(typeOf("value-canvas"), template, use).length, 1, template);
});

Deno.test("W12: no template has the owner ask a question for an answer to follow", () => {
  const asking = BUILT_IN.flatMap(templatesIn)
    .filter(({ template, use }) => use !== "quote" && /\? \{/.test(template));
  assert.deepEqual(asking, []);
});

Deno.test("W12: no label on a page is the start of a sentence", () => {
  const labels = BUILT_IN.flatMap(({ page }) => blocksOf(page))
    .flatMap(({ labels = {} }) => Object.values(labels));
  assert.ok(labels.length > 0);
  assert.deepEqual(
    labels.filter((label) => /\b(?:about|when|to|for|with|without|is|are|costs)$/i.test(label)),
    [],
  );
});

/** Each ends with a word that no template has. */
const SHAPES = [
  "bookkeeping for zebras",
  "To sleep like zebras.",
  "Without hiring zebras",
  "Leeds landlords and zebras",
  "I'm best at counting zebras.",
  "They don't have to feed zebras.",
  "Clients come to me for zebras.",
  "It's usually a keeper of zebras",
  "Receipts pile up like zebras",
  "it never ends. i think they want zebras",
  "Where are the zebras?",
  "Yes, so many zebras!",
  "Ich zähle gern zebras",
  '"we need zebras"',
  "One line\nand a second with zebras",
];
const BROKEN = [
  /[.,:;?!][.,;]|[?!]”[.?]| {2}|““|“"|[{}]|undefined/,
  /without without|: yes\b|\bi\b|\bleeds\b|\bich\b/,
  /[.?!] \p{Ll}/u,
  /\p{Ll},? (?:They|To|Without|Clients|Receipts|Where|Ich|I'm best)\b/u,
];

/** Everything that is made from a canvas whose every answer but the names is `answer`. */
function textsOf(definition, answer: string) {
  const canvas = fieldsAt(placesOf(definition), ({ key, field, section }) => {
    if (isName(definition, key)) return field.examples[1];
    if (field.askedWith || section.private) return "";
    return field.items ? [answer.replace("\n", " ")] : answer;
  });
  const started = BUILT_IN.filter(({ startsFrom }) => startsFrom === definition.id).map((
    next,
  ) =>
    scriptOf(
      next,
      canvasFields(next, knownSections(next, originOf(definition, sectionsWith(canvas)))),
    )
  );
  const prose = [
    ...definition.copy.flatMap(({ template, shorter = [] }) => [template, ...shorter])
      .map((template) => compose(definition, template, canvas)),
    ...[scriptOf(definition, canvas), ...started].flatMap((script) => script?.text ?? []),
  ];
  const quoting = [
    ...placesOf(definition).map(({ field }) => fillTemplate(field.question, canvas)),
    ...checklistOf(definition, canvas),
  ];
  return { prose, quoting };
}

Deno.test("W12: every text keeps an answer of any shape, with its capitals and stops in place", () => {
  for (const definition of BUILT_IN) {
    for (const answer of SHAPES) {
      const { prose, quoting } = textsOf(definition, answer);
      for (const text of prose) {
        assert.match(text, /zebras/);
        for (const broken of BROKEN) assert.doesNotMatch(text, broken);
      }
      for (const text of quoting) assert.doesNotMatch(text, BROKEN[0]);
    }
  }
});
