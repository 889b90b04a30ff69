import assert from "node:assert/strict";
import { PDFDocument, StandardFonts } from "@cantoo/pdf-lib";
import { CANVAS_TYPES } from "../../shared/canvases/mod.ts";
import { valueCanvas } from "../../shared/canvases/value_canvas/mod.ts";
import { completeSections } from "../../shared/draft/section_state.ts";
import { toHtml } from "../../shared/features/export/html.ts";
import { snapshotOf } from "../../shared/features/export/snapshot.ts";
import { htmlBlocks } from "../../shared/features/html/blocks.ts";
import { readSources } from "../../shared/features/import/read_sources.ts";
import { sortSources } from "../../shared/features/import/sort_sources.ts";
import { sourceText } from "../../shared/features/import/source.ts";
import { readFile } from "../../web/src/files/read_file.ts";
import { answersWith, exportsOf, FEAR, fieldsIn, sectionsWith } from "../features/support.ts";
import { ANSWERS } from "../support/answers.ts";

const WHOLE = fieldsIn(sectionsWith(ANSWERS));
const NOTHING = fieldsIn(sectionsWith({}));
const FILES = exportsOf(sectionsWith(ANSWERS));
const FORMS = ["markdown", "blocks", "text"];

/** What an import with no model makes of an empty canvas. */
async function importing(source, definition = valueCanvas) {
  const given = typeof source === "string" ? { text: source } : { blocks: source };
  const reading = await readSources(definition, sortSources(definition, CANVAS_TYPES, [given]));
  const { sections, fields } = reading.apply(completeSections(definition, {}));
  const suggested = fields.filter(({ outcome }) => outcome === "suggested");
  return {
    read_by: reading.read_by,
    said: reading.remarks.join(" "),
    written: fieldsIn(sections, definition),
    suggested,
    offered: Object.fromEntries(
      suggested.map((at) => [`${at.section_id}.${at.field_id}`, at.value]),
    ),
    draft: (id) => JSON.stringify(sections[id].content),
  };
}

/** A file with the first of each of these headings reworded, or taken out for `null`. */
function retitled(file, headings) {
  const left = new Map(Object.entries(headings));
  const change = (text) => {
    const to = left.has(text) ? left.get(text) : text;
    left.delete(text);
    return to;
  };
  const edited = typeof file === "string"
    ? file.replace(/^(#+ )?(.+)$/gm, (_, marks = "", text) => {
      const to = change(text);
      return to === null ? "" : marks + to;
    })
    : file.map((block) => block.kind === "heading" ? { ...block, text: change(block.text) } : block)
      .filter(({ text }) => text !== null);
  assert.deepEqual([...left.keys()], []);
  return edited;
}

function withoutChecklist(file) {
  return typeof file === "string"
    ? file.replace(/(## )?What to do next[^]*/, "")
    : file.slice(0, -2);
}

const flat = (canvas) =>
  Object.fromEntries(
    Object.entries(canvas).flatMap(([section, fields]) =>
      Object.entries(fields).filter(([, value]) => value.length > 0)
        .map(([field, value]) => [`${section}.${field}`, value])
    ),
  );

Deno.test("I2: notes that use our headings are suggested, and nothing is written in", async () => {
  const closing = valueCanvas.checklist.at(-1);
  for (
    const text of [
      "Harbour Bikes\nAbout me\nName\nIda Brandt\nCompany\nHarbour Bikes\nI mend bicycles for commuters.",
      "# Monday\n## About you\n### Name\nIda Brandt\n### Company\nHarbour Bikes\n\nRing back at four.",
      "## About you\n### Name\nIda Brandt\n### Company\nHarbour Bikes\n## What to do next\n- Ring back",
      `## About you\n### Name\nIda Brandt\n### Company\nHarbour Bikes\n## Tips\n${closing}`,
      `### About you\n- **Name:** Ida Brandt\n- **Company:** Harbour Bikes\n### What to do next\n- ${closing}`,
    ]
  ) {
    const { read_by, written, offered } = await importing(text);
    assert.deepEqual([read_by, written], ["labels", NOTHING], text);
    assert.deepEqual([offered["interview.name"], offered["interview.company"]], [
      "Ida Brandt",
      "Harbour Bikes",
    ], text);
  }
  const { said } = await importing(
    "## About you\n### Company\nHarbour Bikes\n\nRing back at four.",
  );
  assert.match(said, /“Ring back at four\.”/);
});

Deno.test("I2: an export without its checklist comes back whole, as suggestions", async () => {
  const answers = answersWith({ pain_1: { cost: "Six refunds.\nRole: none left.\nAnd a crane." } });
  const sections = sectionsWith(answers, { pain_2: [["Ideas", "Ask Piet"]] });
  for (const form of FORMS) {
    const file = withoutChecklist(exportsOf(sections)[form]);
    const { written, offered, suggested, said } = await importing(file);
    assert.deepEqual([written, offered], [NOTHING, flat(fieldsIn(sections))], form);
    assert.ok(suggested.every(({ passage }) => sourceText(file).includes(passage)), form);
    assert.match(suggested.find((at) => at.field_id === "cost").passage, /^Cost\s+Six[^]*crane\.$/);
    assert.equal(said, "No field was suggested for “Ideas: Ask Piet”.", form);
  }
});

Deno.test("I4: in a form that is mostly blank, no label is taken for the answer above it", async () => {
  const labels = valueCanvas.sections.flatMap(({ title, fields }) => [
    title,
    ...fields.map(({ label }) => label),
  ]);
  for (const end of [",", ";", " -", "?", " ...."]) {
    const blank = labels.map((label) => label + end).join("\n");
    assert.deepEqual((await importing(blank)).offered, {}, end);
  }
  const sheet = labels.map((label) => `${label},${label === "Company" ? "Keel" : ""}`).join("\n");
  assert.deepEqual((await importing(sheet)).offered, { "interview.company": "Keel" });
});

Deno.test("I2: an unfinished export is ours, and what stands for an empty field is no answer", async () => {
  for (const definition of CANVAS_TYPES) {
    const [{ id, fields: [field] }] = definition.sections;
    for (const answers of [{}, { [id]: { [field.id]: "Tides" } }]) {
      const sections = sectionsWith(answers, {}, definition);
      const files = exportsOf(sections, "Plan", definition);
      const page = htmlBlocks(toHtml(definition, snapshotOf(definition, "Plan", sections)));
      for (const file of [...FORMS.map((form) => files[form]), page]) {
        const { read_by, written, said } = await importing(file, definition);
        assert.deepEqual([read_by, written, said], ["export", fieldsIn(sections, definition), ""]);
      }
    }
  }
});

Deno.test("I2: our web page, and a checklist that a narrow page has wrapped, are ours", async () => {
  const page = htmlBlocks(
    toHtml(valueCanvas, snapshotOf(valueCanvas, "Plan", sectionsWith(ANSWERS))),
  );
  const wrapped = FILES.text.replace(
    /What to do next[^]*/,
    (list) => list.replace(/(.{35}\S*) /g, "$1\n"),
  );
  for (const file of [page, wrapped]) {
    const { written, said } = await importing(file);
    assert.deepEqual([written, said], [WHOLE, ""]);
  }
});

Deno.test("I3: an export saved as a PDF comes back, and its notes stay out of its answers", async () => {
  const sections = sectionsWith(ANSWERS, { pain_2: [["Ideas", "Ask Piet"]] });
  const pdf = await PDFDocument.create();
  const [plain, bold] = [StandardFonts.Helvetica, StandardFonts.HelveticaBold]
    .map((name) => pdf.embedStandardFont(name));
  const page = pdf.addPage([1600, 3400]);
  let y = 3380;
  for (const block of retitled(exportsOf(sections).blocks, { "Prize": "The prize" })) {
    // The sizes of the Word file.
    const [size, font] = [[11, 26, 16, 9.5][block.level ?? 0], block.level === 3 ? bold : plain];
    for (const text of block.items?.map((item) => `• ${item}`) ?? [block.text]) {
      page.drawText(text, { x: 70, y: y -= size * 2, size, font });
    }
  }
  const { written, draft } = await importing((await readFile(new Blob([await pdf.save()]))).blocks);
  assert.deepEqual(written, WHOLE);
  assert.match(draft("pain_2"), /Ask Piet/);
});

Deno.test("I3: reworded headings are read, and the summary says as what", async () => {
  for (
    const headings of [
      { "Prize": "The prize", "Signature method": "My method", "Cost": "Cost (per year)" },
      { "About you": "Who we are", "Name": "Your name", "Ideal customer": "Our ideal clients" },
      { "Pain 1": "Late boats", "Pain 2": "Pain #2", "Pain 3": "Third headache" },
      { "Payoff 2": "Calm weekends", "Objective": "The objective", "Principles": "The steps" },
      { "Prize": "The prize", "Statement": "My statement", "Mistakes": "Common mistakes" },
      { "Deep fear (private)": "What keeps me up" },
      { "Deep fear (private)": null, "Pain 2": null },
    ]
  ) {
    for (const form of FORMS) {
      const { written, said } = await importing(retitled(FILES[form], headings));
      assert.deepEqual(written, WHOLE, `${form} ${Object.values(headings)}`);
      assert.doesNotMatch(said, /Kept as notes|left out/);
    }
  }
  const cost = "Six refunds\nCost\nA crane";
  const sections = sectionsWith(answersWith({ pain_1: { cost } }));
  const listed = retitled(exportsOf(sections).blocks, { "Cost": "The cost" });
  assert.deepEqual((await importing(listed)).written, fieldsIn(sections));

  const headings = { "Prize": "The prize", "Cost": "Yearly cost", "Struggle": "Why it hurts" };
  const { written, said } = await importing(retitled(FILES.markdown, headings));
  assert.deepEqual([written, said], [
    WHOLE,
    "We read “The prize” as Prize; “Why it hurts” as Pain 1: Struggle; “Yearly cost” as Pain 1: Cost.",
  ]);
});

Deno.test("I3: whichever heading is reworded past knowing, it is named, and no answer is lost", async () => {
  for (const definition of CANVAS_TYPES) {
    const answers = Object.fromEntries(definition.sections.map(({ id, fields }, at) => [
      id,
      Object.fromEntries(fields.map((field, next) => [field.id, `Answer ${at} and ${next}.`])),
    ]));
    const sections = sectionsWith(answers, {}, definition);
    const files = exportsOf(sections, "Plan", definition);
    const whole = flat(fieldsIn(sections, definition));
    for (const heading of new Set(files.blocks.slice(1).flatMap((at) => at.level ? at.text : []))) {
      for (const form of FORMS) {
        const back = await importing(
          retitled(files[form], { [heading]: "Zebra crossing" }),
          definition,
        );
        const about = `${definition.id}, ${form}, ${heading}: ${back.said}`;
        const drafts = definition.sections.map(({ id }) => back.draft(id)).join();
        assert.ok(Object.values(whole).flat().every((answer) => drafts.includes(answer)), about);
        if (heading !== "What to do next") assert.match(back.said, /“Zebra crossing”/, about);
        if (form === "text" && heading !== "What to do next") continue;
        for (const [key, value] of Object.entries(flat(back.written))) {
          assert.deepEqual(value, whole[key], about);
        }
      }
    }
  }
});

Deno.test("I3: a renamed private section's text stays in the private section", async () => {
  const { prize: _, ...unfinished } = ANSWERS;
  for (const files of [FILES, exportsOf(sectionsWith(unfinished))]) {
    for (const title of ["My secret", "The prize", "My biggest mistake"]) {
      for (const label of ["Fear", "What scares me", null]) {
        for (const form of FORMS) {
          const file = retitled(files[form], { "Deep fear (private)": title, "Fear": label });
          const { written: { deep_fear: _, ...shown }, draft, said } = await importing(file);
          const about = `${form}, ${title}, ${label}: ${said}`;
          assert.ok(
            draft("deep_fear").includes(FEAR) && !JSON.stringify(shown).includes(FEAR),
            about,
          );
          assert.ok(said.includes(`“${title}”`), about);
        }
      }
    }
  }
});

Deno.test("I3: what the owner added becomes a note or is left out, by name", async () => {
  const { payoff_3: _, ...answers } = answersWith({ pain_1: { consequence: "" } });
  const text = exportsOf(sectionsWith(answers)).markdown
    .replace("## About you", "Draft for Piet\n\n$&")
    .replace("## Pain 2", "### Ideas\n\nAsk Piet\n\n$&")
    .replace("## Signature method", "## Rivals\n\nTwo yards\n\n$&")
    .replace("- Look at this", "- Buy paint\n$&");
  const { written, said } = await importing(`${text}\nRing the bank`);
  assert.deepEqual(written, fieldsIn(sectionsWith(answers)));
  assert.equal(
    said,
    "Kept as notes: “Ideas” in Pain 1; “Rivals” in Payoff 2. Text outside the sections was left " +
      "out, starting with “Draft for Piet”; “Buy paint”; “Ring the bank”.",
  );
});

Deno.test("I3: a table added in Word is a note, an answer, or labelled answers", async () => {
  const table = (...rows) => ({ kind: "table", rows });
  const { proof, outcomes, ...interview } = ANSWERS.interview;
  const blocks = exportsOf(sectionsWith({ ...ANSWERS, interview })).blocks.flatMap((block) => {
    if (block.text === interview.specialty) {
      return [block, table(["Outcomes", outcomes], ["Proof", proof])];
    }
    if (block.text === ANSWERS.pain_1.cost) {
      return [block, table(["Pain 2", "Cost"], ["May", "£900"])];
    }
    if (block.text === ANSWERS.pain_2.cost) return table(["May", "£1"], ["June", "£2"]);
    return block.text === ANSWERS.pain_3.cost ? table([block.text]) : block;
  });
  const { written, said, draft } = await importing(blocks);
  const cost = "May | £1\nJune | £2";
  assert.deepEqual(written, fieldsIn(sectionsWith(answersWith({ pain_2: { cost } }))));
  assert.equal(said, "Kept as notes: “Pain 2 | Cost” in Pain 1.");
  assert.match(draft("pain_1"), /May \| £900/);
});

/** A file whose headings from "Deep fear" to its label are these plain lines instead. */
function withPlainFear(answers, ...lines) {
  const { blocks } = exportsOf(sectionsWith(answers));
  const at = blocks.findIndex(({ text }) => text === "Deep fear (private)");
  return blocks.toSpliced(at, 2, ...lines.map((text) => ({ kind: "paragraph", text })));
}

Deno.test("I3: a private section whose headings lost their words and styles stays private", async () => {
  const { pain_3: _, ...twoPains } = ANSWERS;
  for (
    const [answers, ...lines] of [
      [ANSWERS, "My secret", "What scares me"],
      [ANSWERS, "What keeps them up at night, if they are honest?"],
      [twoPains, "My secret", "What scares me"],
      [twoPains, "Their real fear"],
    ]
  ) {
    const { written, draft, said } = await importing(withPlainFear(answers, ...lines));
    assert.deepEqual(written, fieldsIn(sectionsWith({ ...answers, deep_fear: {} })), lines[0]);
    assert.ok(draft("deep_fear").includes(FEAR), lines[0]);
    assert.equal(said, `Kept as notes: “${lines[0]}” in Deep fear.`);
  }
});

Deno.test("I3: more lines in the answer before a missing section are named", async () => {
  assert.equal(
    (await importing(withPlainFear(ANSWERS))).said,
    `Check that “${FEAR}” belongs in Pain 3, since the file has no Deep fear.`,
  );
  const { markdown } = exportsOf(sectionsWith(ANSWERS));
  const { said } = await importing(markdown.replace(/## Prize\s+### Statement/, "Our promise"));
  assert.match(said, /“Our promise” belongs in Mistakes, since the file has no Prize/);
});

Deno.test("I3: what is left of a table, where it joins an answer, is named", async () => {
  const paragraph = (text) => ({ kind: "paragraph", text });
  for (
    const added of [
      [paragraph("Acme\t£12")],
      [paragraph("Acme: £12"), paragraph("Bolt: £14")],
      [{ kind: "table", rows: [["Rival", "Price"]] }, paragraph("Acme £12")],
    ]
  ) {
    const { said } = await importing(
      FILES.blocks.flatMap((block) =>
        block.text === ANSWERS.pain_1.cost ? [block, ...added] : block
      ),
    );
    assert.match(said, /may be from a table: “Acme:?\s£12” in Pain 1: Cost/);
  }
});
