import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import * as fc from "fast-check";
import { CANVAS_TYPES } from "../../shared/canvases/mod.ts";
import { valueCanvas } from "../../shared/canvases/value_canvas/mod.ts";
import { readDraft } from "../../shared/draft/fields.ts";
import { decodeText } from "../../shared/features/import/decode.ts";
import { readExport } from "../../shared/features/import/read_export.ts";
import { ANSWERS } from "../support/answers.ts";
import { awkwardText, check } from "../support/property.ts";
import { answersWith, exportsOf, fieldsIn, imported, sectionsWith } from "./support.ts";

const WHOLE = fieldsIn(sectionsWith(ANSWERS));
const FILES = exportsOf(sectionsWith(ANSWERS));
const namesIn = ({ sections }) =>
  sections.flatMap(({ title, fields }) => [
    title,
    ...fields.map(({ label }) => label),
  ]);
const NAMES = namesIn(valueCanvas);

const notesIn = (sections, definition = valueCanvas) =>
  Object.fromEntries(definition.sections.flatMap((section) => {
    const { notes } = readDraft(section, sections[section.id].content);
    return notes.length > 0 ? [[section.id, notes]] : [];
  }));

function canvases(definition, text: fc.Arbitrary<string>) {
  const requiredKeys = [];
  const value = (field) => field.items ? fc.array(text, { minLength: 1, maxLength: 4 }) : text;
  const each = (items, arbitrary) =>
    fc.record(Object.fromEntries(items.map((item) => [item.id, arbitrary(item)])), {
      requiredKeys,
    });
  return each(definition.sections, (section) => each(section.fields, value));
}

for (const definition of CANVAS_TYPES) {
  const fieldsOf = (sections) => fieldsIn(sections, definition);

  Deno.test(`${definition.title}: export then import gives the same fields and notes, as JSON, Markdown and Word`, async () => {
    const name = fc.constantFrom(
      ...namesIn(definition),
      "Notes",
      "Say it aloud",
      "What to do next",
    );
    const text = fc.oneof({ arbitrary: awkwardText, weight: 5 }, name);
    const words = fc.oneof(name, fc.constantFrom("Ideas", "# 1", "a *b* c"));
    const notes = fc.dictionary(
      fc.constantFrom(...definition.sections.map(({ id }) => id)),
      fc.array(fc.tuple(words, fc.lorem()), { maxLength: 2 }),
      { maxKeys: 3 },
    );
    const texts = (sections) =>
      Object.entries(notesIn(sections, definition)).map((
        [id, list],
      ) => [id, list.map((note) => note.text)]);
    await check(
      fc.property(canvases(definition, text), notes, name, (fields, notes, title) => {
        const sections = sectionsWith(fields, notes, definition);
        const { json, markdown, blocks } = exportsOf(sections, title, definition);
        for (const source of [json, markdown, blocks]) {
          const back = imported(source, definition);
          assert.deepEqual(fieldsOf(back), fieldsOf(sections));
          assert.deepEqual(texts(back), texts(sections));
          assert.deepEqual(
            readExport(definition, source).remarks.filter((at) => /^(We read|Kept)/.test(at)),
            [],
          );
        }
      }),
      100,
    );
  });

  Deno.test(`${definition.title}: a Word file's bare text gives the same fields`, async () => {
    const text = awkwardText.map((awkward) => `x${awkward.replace(/[\r\n\u2028\u2029]/g, " ")}`);
    await check(
      fc.property(canvases(definition, text), (fields) => {
        const sections = sectionsWith(fields, {}, definition);
        assert.deepEqual(
          fieldsOf(imported(exportsOf(sections, "Keel", definition).text, definition)),
          fieldsOf(sections),
        );
      }),
      50,
    );
  });
}

Deno.test("an answer that reads like a heading stays an answer, even in bare text", () => {
  for (const name of NAMES) {
    const sections = sectionsWith(answersWith({ pain_1: { symptom: name } }));
    assert.deepEqual(fieldsIn(imported(exportsOf(sections).text)), fieldsIn(sections), name);
  }
});

Deno.test("a file reads the same in every encoding, with any line ends", () => {
  const sections = sectionsWith(answersWith({ pain_1: { cost: "€900 – the café’s “float”" } }));
  const windows = { "€": 0x80, "–": 0x96, "’": 0x92, "“": 0x93, "”": 0x94, "•": 0x95 };
  const encodings = {
    "UTF-8": (text) => Buffer.from(text),
    "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
    "UTF-16 LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    "UTF-16 BE": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
    "UTF-16 LE with no mark": (text) => Buffer.from(text, "utf16le"),
    "UTF-16 BE with no mark": (text) => Buffer.from(text, "utf16le").swap16(),
    "Windows-1252": (text) => Uint8Array.from(text, (at) => windows[at] ?? at.charCodeAt(0)),
  };
  const { json, markdown, text } = exportsOf(sections);
  for (const [name, encode] of Object.entries(encodings)) {
    for (const lineEnd of ["\n", "\r\n", "\r"]) {
      for (const file of [json, markdown, text]) {
        const decoded = decodeText(encode(file.replace(/\r?\n/g, lineEnd)));
        assert.deepEqual(fieldsIn(imported(decoded)), fieldsIn(sections), name);
      }
    }
  }
});

Deno.test("a Windows-1252 line in a UTF-8 file spoils neither", () => {
  const bytes = Buffer.concat([Buffer.from("Zoë 画\n"), Buffer.from("café\n", "latin1")]);
  assert.equal(decodeText(bytes), "Zoë 画\ncafé\n");
});

Deno.test("a file that is too large, or is not text, is refused with the reason", () => {
  const png = Uint8Array.from({ length: 500 }, (_, at) => (at * 37) % 256);
  for (
    const [bytes, message] of [
      [new Uint8Array(10_000_001), /10 MB at most/],
      [Buffer.from("%PDF-1.7"), /is a PDF/],
      [Buffer.from("{\\rtf1\\ansi"), /Rich Text/],
      [Buffer.from("d0cf11e0a1b11ae1", "hex"), /old or password-protected Word/],
      [png, /not a text file/],
    ]
  ) assert.throws(() => decodeText(bytes), { message });
  assert.equal(decodeText(new Uint8Array()), "");
});

Deno.test("Markdown reads the same after its headings and bullets are retyped", () => {
  const headings = (change) => FILES.markdown.replace(/^(#+) (.*)$/gm, (_, ...at) => change(...at));
  const edits = {
    "upper case": headings((marks, name) => `${marks} ${name.toUpperCase()}`),
    "lower case, with colons": headings((marks, name) => `${marks} ${name.toLowerCase()}:`),
    "a level up": headings((marks, name) => `${marks.slice(1) || "#"} ${name}`),
    "all one level": headings((_, name) => `## ${name}`),
    "no space": headings((marks, name) => `${marks}${name}`),
    "bold": headings((_, name) => `**${name}**`),
    "bold labels": headings((marks, name) => marks[2] ? `**${name}**` : `${marks} ${name}`),
    "numbered": headings((marks, name) => `${marks} 1. ${name}`),
    "underlined": headings((marks, name) => marks[2] ? `${marks} ${name}` : `${name}\n-----`),
    "subtitles": FILES.markdown.replace("## Pain 1", "## Pain 1: the big one"),
    "no blank lines": FILES.markdown.replaceAll("\n\n", "\n"),
    "no title": FILES.markdown.replace(/^# .*/, ""),
    "a shorter checklist": FILES.markdown.replace(/^- (?:This week|Look at this).*\n/gm, ""),
    "a renamed checklist": FILES.markdown.replace("## What to do next", "## To do"),
    "no checklist heading": FILES.markdown.replace("## What to do next", ""),
    "other bullets": FILES.markdown.replace(/^- /gm, "* ").replace(/^(\d)\. /gm, "$1) "),
    "a wrapped item": FILES.markdown.replace("polite, so", "polite,\n  so"),
    "emphasis": FILES.markdown.replace("Six refunds", "**Six** _refunds_"),
  };
  for (const [name, text] of Object.entries(edits)) {
    assert.deepEqual(fieldsIn(imported(text)), WHOLE, name);
    assert.deepEqual(notesIn(imported(text)), {}, name);
  }
});

Deno.test("edits in Word come back: new words, a typed item, a typed label, a lost style", () => {
  const { proof: _, ...interview } = ANSWERS.interview;
  const typed = (text) => ({ kind: "paragraph", text });
  const blocks = exportsOf(sectionsWith({ ...ANSWERS, interview })).blocks.flatMap((block) => {
    if (block.text === "Six refunds a season") {
      return [typed("Nine refunds"), typed(""), typed("a year")];
    }
    if (block.text === interview.outcomes) {
      return [block, typed("PROOF:"), typed("A harbour award")];
    }
    if (block.ordered) return [block, typed("5.\tSail: launch on the day")];
    return block.text === "Pain 2" || block.text === "Trigger" ? typed(block.text) : block;
  });
  assert.deepEqual(
    fieldsIn(imported(blocks)),
    fieldsIn(sectionsWith(answersWith({
      interview: { proof: "A harbour award" },
      pain_1: { cost: "Nine refunds\na year" },
      signature_method: {
        principles: [...ANSWERS.signature_method.principles, "Sail: launch on the day"],
      },
    }))),
  );
});

Deno.test("text under a heading that we do not know becomes a note, never a public field", () => {
  const back = imported(FILES.markdown.replace("## Pain 2", "## Rivals\n\nTwo yards\n\n$&"));
  assert.deepEqual(fieldsIn(back), WHOLE);
  assert.deepEqual(notesIn(back), { pain_1: [{ heading: "Rivals", text: "Two yards" }] });

  const noted = sectionsWith(ANSWERS, { prize: [["Ideas", "Ask Piet"]] });
  const bare = imported(exportsOf(noted).text);
  assert.deepEqual([fieldsIn(bare), notesIn(bare)], [WHOLE, notesIn(noted)]);
});

Deno.test("text outside every section is reported", () => {
  const { remarks } = readExport(valueCanvas, `${FILES.markdown}\nRing the bank\n`);
  assert.match(remarks[0], /left out, starting with “Ring the bank”/);
  assert.deepEqual(readExport(valueCanvas, FILES.markdown).remarks, []);
});

Deno.test("JSON edited by hand comes back, and damaged JSON says where", () => {
  const edited = FILES.json.replace('"cost": "Six refunds a season"', '"cost": 900');
  assert.equal(fieldsIn(imported(edited)).pain_1.cost, "900");
  const fenced = `My canvas:\n\`\`\`json\n${FILES.json.replace(": 1,", ': "1",')}\n\`\`\``;
  assert.deepEqual(fieldsIn(imported(fenced)), WHOLE);
  assert.match(readExport(valueCanvas, edited).remarks[0], /In Pain 1, the file's "fields"/);
  for (
    const [from, to, message] of [
      ['"format_version": 1,', '"format_version": 1', /JSON is broken near line 4/],
      ['"format_version": 1', '"format_version": 2', /newer version/],
      ['"section_id": "prize"', '"section_id": "price"', /no section “price”/],
      ['"cost": "Six refunds a season"', '"cost": {}', /sections\.2\.fields\.cost/],
    ]
  ) assert.throws(() => readExport(valueCanvas, FILES.json.replace(from, to)), { message });
});

Deno.test("other text is not taken for an export", () => {
  for (
    const text of [
      "",
      '{"name": "Odile"}',
      "# Call with Piet\n\n## About you\n\nHe runs a yard.\n\n## What to do next\n\n- Ring him",
      "Our values\nWe care.\nMistakes\nEveryone makes them.\nPrize\nWe won one in May.",
      "Name: Odile\nCompany: Keel & Compass",
    ]
  ) assert.equal(readExport(valueCanvas, text), undefined, text);
});
