import assert from "node:assert/strict";
import { marked } from "marked";
import * as listed from "../../shared/canvases/list.ts";
import { CANVAS_TYPES } from "../../shared/canvases/mod.ts";
import { Planner } from "../../shared/coach/model/plan.ts";
import { exampleTurns } from "../../shared/coach/model/small_prompt.ts";
import { readMove, readReplacement } from "../../shared/coach/reading/requests.ts";
import { narrate } from "../../shared/coach/replies/narrate.ts";
import { parseDefinitions } from "../../shared/definition/parse.ts";
import { composeWith } from "../../shared/definition/prose.ts";
import { completeSections } from "../../shared/draft/section_state.ts";
import { reduce } from "../../shared/machine/reducer.ts";
import { firstCheckpoint } from "../../shared/machine/state.ts";

/** The Social Pitch after `change`, read beside the canvas that it starts from. */
function changed(change) {
  const pitch = structuredClone(listed.socialPitch);
  change(pitch, pitch.sections[1], pitch.sections[1].fields[0]);
  return parseDefinitions({ valueCanvas: listed.valueCanvas, pitch })[1];
}

const startOf = (definition) => ({
  checkpoint: firstCheckpoint(definition),
  sections: completeSections(definition, {}),
});

Deno.test("every definition is plain data", () => {
  assert.deepEqual(JSON.parse(JSON.stringify({ ...listed })), { ...listed });
});

const FIELD = "sections[same].fields[kind]";
const MISTAKES = [
  [(pitch) => pitch.page.blocks[0].style = "grid", "page.blocks[0].style: must be box, banner,"],
  [
    (pitch) => delete pitch.page.blocks[1].style,
    'page.blocks[1]: holds several blocks, so needs a "style"',
  ],
  [(_, section) => section.drawsOn = ["name"], 'drawsOn: must be written { "section"'],
  [(_, __, field) => delete field.label, `${FIELD}.label: is required`],
  [(_, __, field) => field.lable = "x", `${FIELD}: Unrecognized key: "lable"`],
  [
    (_, __, field) => field.question = () => "x",
    `${FIELD}.question: Invalid input: expected string`,
  ],
  [(_, __, field) => field.words = { min: 4, max: 2 }, `${FIELD}.words: has a min above its max`],
  [
    (_, __, field) => field.id = "constructor",
    "fields[constructor].id: is a name that JavaScript reserves",
  ],
  [
    (_, __, field) => field.label = "For whom",
    'fields[customers]: "for whom" is already an id, a heading or an alias',
  ],
  [(_, __, field) => field.label = "Notes", `${FIELD}: "notes" is a heading that the engine uses`],
  [(_, __, field) => field.askedWith = "customers", `${FIELD}: is never asked for`],
  [
    (_, __, field) => field.question = "{name.firm|you}?",
    `${FIELD}.question: there is no field "name.firm"; name has owner,`,
  ],
  [
    (_, __, field) => field.question = "{name.company}?",
    `${FIELD}.question: write {name.company|words`,
  ],
  [
    (_, __, field) => field.known = "{facts.shoe}",
    `${FIELD}.known: value-canvas gives no "facts.shoe"`,
  ],
  [(_, section) => section.id = "Same one", "sections[Same one].id: must be 1 to 40 of a-z"],
  [
    (_, section) => section.title = "Fame",
    'sections[fame]: "fame" is already an id, a heading or an alias',
  ],
  [
    (_, section) => section.drawsOn = { nome: ["company"] },
    'sections[same].drawsOn: there is no section "nome"',
  ],
  [(_, section) => section.private = true, 'script.template[0]: "same.kind" is private'],
  [
    (_, section) => section.fields.forEach((field) => field.optional = true),
    "sections[same]: needs a field that is not optional",
  ],
  [
    (pitch) => pitch.copy[1].template.push("{same.kind:loud}"),
    'copy[bio].template[1]: "{same.kind:loud}" is no placeholder',
  ],
  [
    (pitch) => pitch.checks[0].groups[0][0] = "same.sort",
    'checks[repeated_point]: there is no field "same.sort"',
  ],
  [(pitch) => pitch.brief.guides.gaem = "x", 'brief.guides: there is no section "gaem"'],
  [
    (pitch) => pitch.checklist.push("Say {same.kind|it}"),
    "checklist[4]: the last item may have no placeholder",
  ],
  [
    (pitch) => pitch.swappable = [["fame"], ["aim"]],
    "swappable[1]: must have sections with the first row's fields",
  ],
  [
    (pitch) => pitch.tested[0].parts[0].headline = "same.knd",
    'tested[0].parts: there is no field "same.knd"',
  ],
  [(pitch) => pitch.tested.push(pitch.tested[0]), "is the headline of two parts"],
  [(pitch) => pitch.startsFrom = "lean", 'startsFrom: there is no canvas type "lean"'],
  [(pitch) => delete pitch.startsFrom, `${FIELD}.known: needs the definition to have startsFrom`],
  [(pitch) => pitch.id = "value-canvas", "id: another canvas type has it too"],
];

Deno.test("a mistake in a definition is refused with its place and its cause", () => {
  for (const [change, told] of MISTAKES) {
    assert.throws(() => changed(change), ({ name, message }) => {
      assert.equal(name, "DefinitionError");
      assert.ok(
        message.startsWith('In the canvas type "') && message.includes(told),
        `${told}\n${message}`,
      );
      return true;
    });
  }
  assert.throws(
    () => parseDefinitions({ mine: undefined }),
    /In the canvas type "mine": is required/,
  );
});

Deno.test("a private section cannot be put on the page", () => {
  const canvas = structuredClone(listed.valueCanvas);
  canvas.sections.find(({ id }) => id === "mistakes")!.private = true;
  assert.throws(() => parseDefinitions({ canvas }), /at page\..*"mistakes.mistakes" is private/);
});

Deno.test("a title or a label may hold any character, and stays text in the chat", () => {
  for (const title of ["C++ skills", "A* (or B?)", "[Costs] in $ <b>", "snake_case_ \\ `x`"]) {
    const definition = changed((_, section, field) => {
      section.title = title;
      field.label = "C# level";
    });
    const keys = ({ places }) => places.map(({ key }) => key);
    assert.equal(readMove(definition, "game", `go to ${title}`).section.id, "same");
    assert.deepEqual(keys(readMove(definition, "game", `change ${title} C# level`)), ["same.kind"]);
    const change = readReplacement(definition, "game", `change the c# level in ${title} to High`);
    assert.deepEqual([keys(change), change.value], [["same.kind"], "High"]);

    const outcome = reduce(definition, startOf(definition), [{ type: "go_to", section: "same" }]);
    const html = marked.parse(narrate(definition, outcome, "worksheet").paragraphs.join("\n\n"));
    assert.ok(html.includes(`<strong>${title.replace("<b>", "&lt;b&gt;")}.</strong>`), html);
  }
});

Deno.test("a small model's worked turns are ones that the engine would take", () => {
  for (const definition of CANVAS_TYPES) {
    const answers = exampleTurns(definition).filter(({ role }) => role === "assistant");
    const writes = answers.flatMap(({ content }) => JSON.parse(content).actions).filter((
      { field },
    ) => field);
    const planner = new Planner({
      definition,
      state: startOf(definition),
      message: "",
      recent: [],
      memory: "",
      review: null,
      sources: [],
      comments: [],
    });
    writes.forEach((action) => planner.add(action));
    assert.deepEqual([writes.length > 0, planner.plan().problems], [true, []], definition.id);
  }
});

Deno.test("a template fits answers into its sentences, and leaves out what it cannot fill", () => {
  const a = {
    name: "Jo Marsh",
    job: "My field is Baking.",
    steps: ["Count", "Cut"],
    odd: "{a.name} || $&",
    none: "",
  };
  for (
    const [template, text] of [
      [[["Ask {a.name:phrase}", "{a.none} too", "Or {a.none|not}"]], "Ask Jo Marsh. Or not."],
      [[["My field is {a.job:phrase}"]], "My field is Baking."],
      [["{a.none} || {a.job} || never"], "My field is Baking"],
      [
        ["{a.steps:numbered}", "{a.steps:bulleted}", "{a.steps:sentence}"],
        "1. Count\n2. Cut\n- Count\n- Cut\nCount. Cut.",
      ],
      [[["We {a.steps:phrase}"]], "We count and cut."],
      [["Top", "", ["{a.none}"], "", "{a.odd}"], "Top\n\n{a.name} || $&"],
    ]
  ) assert.equal(composeWith(template, { a }, new Set()), text);
});
