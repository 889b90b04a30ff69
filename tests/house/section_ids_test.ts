/** A canvas type is data: no code outside its definition names one of its sections. */
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { CANVAS_TYPES } from "../../shared/canvases/mod.ts";
import { filesIn } from "../../tools/house/graph.ts";
import { PROJECT_DIR } from "../../tools/local/paths.ts";
import { type CanvasIds, sightingsIn } from "./section_ids.ts";

/** Ours have folders. An operator's one file may share a word with the engine, by chance. */
const SHIPPED = CANVAS_TYPES.filter(({ id }) =>
  existsSync(join(PROJECT_DIR, "shared/canvases", id.replaceAll("-", "_")))
);
const OPERATORS_FILE = /^shared\/canvases\/(?!(?:list|mod)\.ts$)[^/]+$/;
/** Thousands of everyday words, "same" and "pain" among them. */
const FITTED_WORDS = "shared/coach/doubt/weights.json";
const FIRST_SCREEN_EXAMPLE = /^web\/src\/(?:.+\/)?landing\/example\.ts$/;

/** Texts that may stand in the files given. */
const EXCEPTIONS: { files: RegExp; texts: string[] }[] = [
  // Released kinds of finding, which callers switch on.
  {
    files: /^shared\/contract\//,
    texts: ["same_pain", "payoff_answers_pain", "payoff_misses_pain"],
  },
  // What the XML of office files calls the name of a style or a sheet.
  { files: /\/files\/office\//, texts: ["name"] },
  // The column that holds what a source is called.
  { files: /^shared\/contract\/database\.ts$/, texts: ["name"] },
  // What a group or a coach's client is called.
  { files: /\/coaching\/desk\.ts$|\/views\/(?:comments|desk|join)\//, texts: ["name"] },
  // What people label their own name with.
  { files: /^shared\/canvases\/\w+\/notes\.ts$/, texts: ["name"] },
  // What people call a talk with a customer, in the title of their notes.
  { files: /\/labels\/wording\.ts$/, texts: ["interview"] },
  // HTML's autocomplete token for a person's name.
  { files: /\/text_answer\.tsx$/, texts: ["name"] },
];

function sightingsOf(path: string, source: string, types: readonly CanvasIds[]) {
  if (FIRST_SCREEN_EXAMPLE.test(path)) return [];
  const [, home] = path.match(/^shared\/canvases\/(\w+)(?:\/|\.ts$)/) ?? [];
  const own = types.find(({ id }) => id.replaceAll("-", "_") === home);
  return sightingsIn(path, source, types, own).map((sighting) => ({ path, ...sighting }));
}

Deno.test("no section id appears outside its definition and the first screen's example", () => {
  const found = ["shared", "web/src"].flatMap((folder) => filesIn(PROJECT_DIR, folder))
    .filter((path) => !OPERATORS_FILE.test(path) && path !== FITTED_WORDS)
    .flatMap((path) => sightingsOf(path, Deno.readTextFileSync(join(PROJECT_DIR, path)), SHIPPED));
  const problems = found.filter(({ path, text }) =>
    !EXCEPTIONS.some(({ files, texts }) => files.test(path) && texts.includes(text))
  )
    .map(({ path, line, word, text }) => `${path}:${line} names ${word}: ${text.slice(0, 60)}`);
  assert.ok(problems.length === 0, `\n${problems.join("\n")}`);
});

Deno.test("every section of every type is found when it is planted", () => {
  const ids = SHIPPED.flatMap(({ sections }) => sections.map(({ id }) => id));
  assert.ok(["prize", "theme", "fame"].every((id) => ids.includes(id)));
  for (const id of ids) {
    for (const [path, source] of [["a.ts", `open("${id}");`], ["a.css", `.${id} { top: 0 }`]]) {
      assert.equal(sightingsOf(`web/src/${path}`, source, SHIPPED).length, 1, source);
    }
  }
});

function typeOf(id: string, sections: Record<string, string[]>): CanvasIds {
  const withFields = ([id, fields]) => ({ id, fields: fields.map((id) => ({ id })) });
  return { id, sections: Object.entries(sections).map(withFields) };
}

const TYPES = [
  typeOf("first-canvas", { icp: [], pain_1: ["cost"], deep_fear: [], prize: ["name"] }),
  typeOf("mission-pitch", { theme: ["sentence"], mission: [], name: ["role"], same: [] }),
];
const [ENGINE, VIEW, STYLES] = ["shared/coach/a.ts", "web/src/views/a.tsx", "web/src/a.css"];
const [FIRST, SECOND] = ["shared/canvases/first_canvas/a.ts", "shared/canvases/mission_pitch.ts"];

const PLANTED = [
  [ENGINE, "// Unlike the ICP, it is private.", "icp"],
  [ENGINE, 'const prompt = "Write pain_1 first.";', "pain_1"],
  [ENGINE, "const deepFearTitle = 1;", "deep_fear"],
  [ENGINE, "const id = `pain_${n}`;", "pain"],
  [ENGINE, 'id.startsWith("pain");', "pain"],
  [ENGINE, "function painOf() {}", "pain"],
  [ENGINE, 'const kind = "same_pain";', "pain"],
  [ENGINE, 'if (id === "theme") stop();', "theme"],
  [ENGINE, 'say("Give me {name.role} first");', "name"],
  [ENGINE, 'send("vc:go:same");', "same"],
  [ENGINE, "const heading = /^(?:steps|theme)$/;", "theme"],
  [ENGINE, "const icons = { name: 1, same: 2 };", "name"],
  [ENGINE, "const start = { theme: { sentence: 1 } };", "theme"],
  [ENGINE, "const { theme } = shared.fields;", "theme"],
  [ENGINE, "show(canvas.same);", "same"],
  [ENGINE, "show(all.name.role);", "name"],
  [VIEW, 'const box = <p className="box theme" />;', "theme"],
  [VIEW, "const box = <PrizeBox />;", "prize"],
  [STYLES, ".sheet .deep-fear { top: 0 }", "deep_fear"],
  [STYLES, '[data-section="same"] { top: 0 }', "same"],
  [STYLES, "p { color: var(--pain-tint) }", "pain"],
  [SECOND, 'export const from = ["prize.name"];', "prize"],
  ["shared/canvases/mod.ts", 'export const first = "icp";', "icp"],
];

const INNOCENT = [
  [ENGINE, '// The same prize.\nconst text = "Name the pain. Is the prize the same?";'],
  [ENGINE, "const { name, size } = file; const same = error.name === name; claim(participant);"],
  [ENGINE, 'import { missionPitch } from "./mission_pitch/mod.ts"; open("mission-pitch");'],
  [VIEW, 'const box = <input name="email" className="file-name" onChange={setTheme} />;'],
  [STYLES, '/* The prize. */ [data-theme="dark"] { animation-name: spin }'],
  [FIRST, 'export const prize = { id: "prize", fields: ["name"], after: "pain_1" };'],
  [SECOND, 'export const section = { id: "theme", ask: "What pain do you ease?" };'],
  ["web/src/views/landing/example.ts", "export const example = { icp: {}, prize: {} };"],
];

Deno.test("an id is found in each way that code could use it", () => {
  for (const [path, source, word] of PLANTED) {
    assert.ok(sightingsOf(path, source, TYPES).some((each) => each.word === word), source);
  }
});

Deno.test("prose, a programmer's words and a definition's own ids are left alone", () => {
  for (const [path, source] of INNOCENT) assert.deepEqual(sightingsOf(path, source, TYPES), []);
});
