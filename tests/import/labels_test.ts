/** Notes that are read with no model. Every person and business here is invented. */
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { CANVAS_TYPES } from "../../shared/canvases/mod.ts";
import { parseDefinitions } from "../../shared/definition/parse.ts";
import { placesOf } from "../../shared/definition/places.ts";
import { asReadable, readLabels } from "../../shared/features/import/labels/mod.ts";
import { sourceText } from "../../shared/features/import/source.ts";
import { awkwardText, check } from "../support/property.ts";
import { SITE_HTML, SITE_PAGES } from "../support/site_pages.ts";

const [CANVAS] = CANVAS_TYPES;
const typeOf = (id) => CANVAS_TYPES.find((type) => type.id === id);

function read(given, type = CANVAS, options?) {
  const source = asReadable(given);
  const { proposals, remarks, leftOut, discarded } = readLabels(type, source, options);
  for (const { passage } of proposals) {
    assert.ok(passage && sourceText(source).includes(passage), `passage: ${passage}`);
  }
  const byKey = (part) => Object.fromEntries(proposals.map((each) => [each.place.key, each[part]]));
  const [fields, passages, doubts] = ["value", "passage", "doubt"].map(byKey);
  return { fields, passages, doubts, leftOut, said: [...leftOut, ...remarks].join(" "), discarded };
}

/** `said` is what the remarks must have. Without it, there may be none. */
function reads(source, fields, said?, type = CANVAS) {
  const got = read(source, type);
  const about = `${JSON.stringify(source)}\n${JSON.stringify(got.fields)}\n${got.said}`;
  assert.deepEqual(got.fields, fields, about);
  assert.match(got.said, said ?? /^$/, about);
}

const [NAME, COMPANY, INDUSTRY, SPECIALTY, OUTCOMES] = [
  "name",
  "company",
  "industry",
  "specialty",
  "outcomes",
].map((id) => `interview.${id}`);
const [STEPS, MISTAKES] = ["signature_method.principles", "mistakes.mistakes"];
const WHO = { [NAME]: "Odile Varga", [COMPANY]: "Keel Ltd" };
const PAINS = {
  "pain_1.symptom": "Leaks",
  "pain_1.cost": "£400",
  "pain_2.symptom": "Delays",
  "pain_2.cost": "Two days",
};
const table = (...rows) => ({ kind: "table", rows });
const paragraph = (text) => ({ kind: "paragraph", text });
const heading = (text) => ({ kind: "heading", level: 2, text });

Deno.test("a full line that ends a sentence is whole, in any script's punctuation", () => {
  for (const mark of [".", "।", "؟", "。", ".”"]) {
    const answer =
      `Skippers come to us because they want to stop dreading the spring season${mark}`;
    const { fields, doubts } = read(`Outcomes: ${answer}\nMonday at ten\nIndustry: Boats`);
    assert.deepEqual([fields[OUTCOMES], doubts[OUTCOMES]], [answer, undefined], mark);
  }
});

Deno.test("I1: a wrapped answer is whole, and the line after it is not taken", () => {
  reads(
    "Outcomes: Skippers come to us because they want to stop dread-\ning the spring, and to get a long-\nterm plan for the fleet.\nRing on Monday\nIndustry: Boats",
    {
      [OUTCOMES]:
        "Skippers come to us because they want to stop dreading the spring, and to get a long-term plan for the fleet.",
      [INDUSTRY]: "Boats",
    },
    /^“Ring on Monday” has no label/,
  );
  reads("Specialty: Repairs for the owners of\nCornish luggers", {
    [SPECIALTY]: "Repairs for the owners of Cornish luggers",
  });
  reads("Outcomes: For most of our skippers it comes down to one\nthing: calm", {
    [OUTCOMES]: "For most of our skippers it comes down to one thing: calm",
  });
  reads("Steps:\n1. Survey the hull\n   and the mast\n2. Stock\n   Order by March", {
    [STEPS]: ["Survey the hull and the mast", "Stock: Order by March"],
  });
  reads("Industry: Boats and\n\nsails", { [INDUSTRY]: "Boats and sails" });
  reads("Industry: Boats\nNext call is on Tuesday.", { [INDUSTRY]: "Boats" }, /^“Next call/);
  reads("Company: Keel and Compass Ltd\nring on Monday", {
    [COMPANY]: "Keel and Compass Ltd",
  }, /“ring on Monday” has no label/);
});

Deno.test("I1: where a line may or may not go on, the owner is told", () => {
  const long = "Getting old wooden boats back in the water before summer";
  reads(`Specialty: ${long}\nSend the invoice`, { [SPECIALTY]: long }, /may go on in the next/);
  reads(`Specialty: ${long}\nRegatta week.`, {
    [SPECIALTY]: `${long} Regatta week.`,
  }, /may have taken in a line too many/);
});

Deno.test("I2: an owner's own headings give their answers, and no more", () => {
  const talk = "I work for skippers. They complain of leaks, rot and late launches every spring.";
  reads(`Keel Ltd\nAbout me\nName\nOdile Varga\nCompany\nKeel Ltd\n${talk}`, WHO, /^2 lines/);
  reads(
    "# Call\n## About you\n### Name\nOdile Varga\n### Company\nKeel Ltd\n\nRing on Monday.",
    WHO,
    /^“Ring on Monday.” has no label/,
  );
});

Deno.test("I4: a label is read with any separator, or with its answer below", () => {
  for (
    const text of [
      "Name - Odile Varga\nCompany – Keel Ltd",
      "NAME=Odile Varga\nCOMPANY_NAME = Keel Ltd",
      "Name：Odile Varga\nCompany　：　Keel Ltd",
      "Name      Odile Varga\nCompany   Keel Ltd",
      "Name\t: Odile Varga\nCompany\t:\tKeel Ltd",
      "Your name*:\nOdile Varga\n\nBusiness name (legal):\n\nKeel Ltd",
      "1. Name\nOdile Varga\n2. Company\nKeel Ltd",
      "Name\n====\nOdile Varga\n\nCompany\n-------\nKeel Ltd",
      "Q: What is your name?\nA: Odile Varga\nQ2. What is your business called? A: Keel Ltd",
      "What is your name? Odile Varga\nWhat is your business called?\nKeel Ltd",
    ]
  ) reads(text, WHO);
  reads("What field is Keel Ltd in?\nBoats", { [INDUSTRY]: "Boats" });
});

Deno.test("I4: bullets go to their field, or one to each pain", () => {
  reads("Outcomes:\n- Dry boats\n- Calm: all year", { [OUTCOMES]: "Dry boats\nCalm: all year" });
  reads("Pains:\n- Leaks\n  - Cost: £400\n- Delays\n  - Cost: Two days", PAINS);
  reads("Pain points: Leaks; Delays\nCosts:\n• £400\n• Two days", PAINS);
  reads("Top 3 pains\n1) Leaks\n2) Delays\n3) Rot\n4) Rust", {
    "pain_1.symptom": "Leaks",
    "pain_2.symptom": "Delays",
    "pain_3.symptom": "Rot",
  }, /Rust” is more than the 3/);
  reads("## Signature method\nDry Dock\n1. Survey: look\n2. Cost: price it", {
    "signature_method.name": "Dry Dock",
    [STEPS]: ["Survey: look", "Cost: price it"],
  });
  reads("Mistake 1: They guess, and hope\nMistake 2: They wait", {
    [MISTAKES]: ["They guess, and hope", "They wait"],
  });
  reads("- Steps:\n- Survey\n- Stock\n- Company: Keel Ltd", {
    [STEPS]: ["Survey", "Stock"],
    [COMPANY]: "Keel Ltd",
  });
});

Deno.test("I4: a table is read with its labels down the side, across the top, or both", () => {
  for (
    const rows of [
      [["Pain", "Cost"], ["Leaks", "£400"], ["Delays", "Two days"]],
      [["Cost", "Symptom"], ["£400", "Leaks"], ["Two days", "Delays"]],
      [["", "Symptom", "Cost"], ["Pain 2", "Delays", "Two days"], ["Pain 1", "Leaks", "£400"]],
      [["", "Pain 1", "Pain 2"], ["Symptom", "Leaks", "Delays"], ["Cost", "£400", "Two days"]],
      [["Pain 1", "Cost", "Pain 2", "Cost"], ["Leaks", "£400", "Delays", "Two days"]],
      [["Pain 1", "Leaks", "Cost", "£400"], ["Pain 2", "Delays", "Cost", "Two days"]],
      [
        ["Pain 1", "Symptom", "Leaks"],
        ["", "Cost", "£400"],
        ["Pain 2", "Symptom", "Delays"],
        ["", "Cost", "Two days"],
      ],
      [
        ["Answer", "Field", "Section"],
        ["Leaks", "Symptom", "Pain 1"],
        ["£400", "Cost", ""],
        ["Two days", "Cost", "Pain 2"],
        ["Delays", "Symptom", "Pain 2"],
      ],
    ]
  ) {
    reads([table(...rows)], PAINS);
    for (const mark of ["\t", ",", ";"]) reads(rows.map((row) => row.join(mark)).join("\n"), PAINS);
    reads(rows.map((row) => `| ${row.join(" | ")} |`).join("\n"), PAINS);
  }
  reads([heading("Pain 2"), table(["Symptom", "Cost"], ["Delays", "Two days"])], {
    "pain_2.symptom": "Delays",
    "pain_2.cost": "Two days",
  });
  reads(
    "Pain,Cost\n,£\nLeaks,\n,£9\nTotal,£9",
    { "pain_1.symptom": "Leaks" },
    /“Cost: £9” is in a row with no Symptom. “Pain: Total” is a total/,
  );
  reads([table(["Name: Odile Varga", "Company\nKeel Ltd"])], WHO);
  reads(
    "Pain     Struggle   Cost\nLeaks               £400\nDelays              Two\n                    days",
    PAINS,
  );
  reads("Name,Value\nName,Odile Varga\nCompany,Keel Ltd", WHO);
  reads("# Pricing call\nName\tOdile Varga\nCompany\tKeel Ltd", WHO, /^The heading/);
  reads("Name          Company\nOdile Varga   Keel Ltd", WHO);
});

Deno.test("I4: CSV is read as spreadsheets save it", () => {
  reads('Name:,Odile Varga,,\nCompany:,"Keel Ltd",,\n,,,', WHO);
  reads("sep=;\n;;\n;Name;Odile Varga\n\n;Company;Keel Ltd", WHO);
  reads('"Name: Odile Varga"\n"Company: Keel Ltd"', WHO);
  reads("My notes,\n,\nName,Company\nOdile Varga,Keel Ltd", WHO, /^“My notes” has no label/);
  reads('Industry, "Boats, sails"\nMistakes,"- They guess\n- They ""wait"""\n,They hope', {
    [INDUSTRY]: "Boats, sails",
    [MISTAKES]: ["They guess", 'They "wait"', "They hope"],
  });
  reads('Fear\t"Am I any good?" she asks\nSteps\t"Survey\nStock"', {
    "deep_fear.fear": '"Am I any good?" she asks',
    [STEPS]: ["Survey", "Stock"],
  });
  reads("Name: Varga, Odile\nIndustry: Boats, sails", {
    [NAME]: "Varga, Odile",
    [INDUSTRY]: "Boats, sails",
  });
});

Deno.test("I4: a sheet of several businesses is not guessed at", () => {
  reads("Name,Company\nOdile Varga,Keel Ltd\nPiet Roos,Mast BV", {}, /2 rows about different/);
  reads(
    "Name,Odile Varga,Piet Roos\nCompany,Keel Ltd,Mast BV\nIndustry,,Sails",
    WHO,
    /“Name: Piet Roos” is in a further column.*“Industry: Sails”/,
  );
  reads("Name\nCompany\nOdile Varga\nKeel Ltd", {}, /may belong to an empty label above it/);
});

Deno.test("I5: a label goes to the field that it means where it stands", () => {
  reads("Ideal customer\nName: Skipper Sue\nRole: Owner\n\nAbout me\nName: Odile Varga", {
    [NAME]: "Odile Varga",
    "icp.role": "Owner",
    "icp.nickname": "Skipper Sue",
  });
  reads("Client name: Sue", { "icp.nickname": "Sue" }, /was read as Ideal customer: Nickname/);
  reads("Ideal client: Skippers\nName: Odile Varga", {
    "icp.role": "Skippers",
    [NAME]: "Odile Varga",
  }, /“Name: Odile Varga” was read as About you: Name/);
  reads("Pain #1: Leaks\nCost: £400\nPain point two: Delays\nCost: Two days", PAINS);
  reads("Problem: Leaks\nProblem: Delays\nCost 1: £400\nCost of pain 2: Two days", PAINS);
  reads("About me\nRole: Founder", {}, /“Role: Founder” fits no field of About you/);
  reads("My role: Founder\nOur values: Care", {}, /fits no field/);
  reads("## Competitors\nCompany: Mast BV\n## About me\nCompany: Keel Ltd", {
    [COMPANY]: "Keel Ltd",
  }, /“Company: Mast BV” stands under “Competitors”/);
  reads("Pain 1: Leaks\nPain 4: Rust\nCost: £9", { "pain_1.symptom": "Leaks" }, /under “Pain 4”/);
  reads("Pains: Leaks; Delays\nCost: £9", {
    "pain_1.symptom": "Leaks",
    "pain_2.symptom": "Delays",
  }, /“Cost: £9” could be for Pain 1 or Pain 2/);
});

Deno.test("I5: several labels on one line are parted, and a colon in an answer is not", () => {
  for (const gap of ["    ", "\t", " | ", "; ", ", ", " "]) {
    reads(`Name: Odile Varga${gap}Company: Keel Ltd`, WHO);
  }
  reads("Company: Keel Ltd, Email: a@keel.example", { [COMPANY]: "Keel Ltd" }, /“Email: a@/);
  reads("Specialty: One thing, the main cost of boats: rot", {
    [SPECIALTY]: "One thing, the main cost of boats: rot",
  });
});

Deno.test("I5: markup goes from an answer, and its own signs stay", () => {
  reads("**Name:** Odile Varga\n\n- __Company__: [**Keel** Ltd](https://keel.example)", WHO);
  reads("> **Name: Odile Varga**\n~~Company: Old~~\nCompany: <s>Old</s> <b>Keel</b>&nbsp;Ltd", WHO);
  const signs = "5* repairs, #1 in C#, 2*3*4, <5k a year, hull_id_no, R&D, <your boat>";
  reads(`Specialty: ${signs}`, { [SPECIALTY]: signs });
  reads(
    "<html><style>p {\nmargin:0}</style><p class=Mso>Name: Odile\nVarga<br>\nCompany: Keel Ltd</p>",
    WHO,
  );
  const markdown = "<p>Notes</p>\n\n**Name:** Odile Varga\n<br>";
  assert.equal(asReadable(markdown), markdown);
});

Deno.test("I5: a web page, a price list and a transcript give no fields", () => {
  const page = [
    ["About us", "We are a friendly yard."],
    ["Our values", "Honesty comes first."],
    ["Cost", "From £50 a month."],
    ["Our process", "First we listen."],
    ["Results", "You will love them."],
  ].flatMap(([title, text]) => [heading(title), paragraph(text)]);
  const footer = [heading("Company"), { kind: "list", ordered: false, items: ["Jobs", "Press"] }];
  reads([...page, ...footer], {}, /taken for a page's heading: .* import it again with a colon/);
  reads(
    "Keel Ltd\nWe mend boats.\nThe problem\nWood rots.\nResults\nDry boats.\nAwards\nBest yard",
    {},
    /taken for a page's heading/,
  );
  reads(
    "# Our clients\n## Mast BV\nIndustry: Sails\n### Challenge\nRot",
    {},
    /under “Our clients”/,
  );
  reads("Contact\nName\nEmail\nMessage", {}, /not read/);
  reads("Price list\nName: Gold\nCost: £90", {}, /stands under “Price list”/);
  reads("Name,Cost\nGold,£90", {}, /a table about something else/);
  reads("Cost, however, is not what matters.", {}, /has no label/);
  reads(
    "Piet: Who buys?\nCustomer: Mostly skippers.\nPiet: And why?\nCustomer: It is the\ncost: rot.",
    {},
    /^5 lines with no label/,
  );
});

Deno.test("I5: what is left out is named and counted, within bounds", () => {
  const { leftOut, discarded } = read("Company: Keel\nCompany: Mast\nFounded: 2019\nProof: n/a");
  assert.equal(discarded, 3);
  assert.deepEqual(leftOut, [
    "“Company: Mast” is a second answer for About you: Company.",
    "“Founded: 2019” fits no field.",
    "“Proof: n/a” is no answer.",
  ]);
  reads("Field,Answer\nName,\nCompany,", {}, /^The labels that were found have no answers/);
  reads(
    `Industry: Boats\n${"X\n".repeat(10_000)}Name: Odile`,
    { [INDUSTRY]: "Boats" },
    /^Only the first 10,000 lines/,
  );
  const many = read(`${`Berth: ${"x".repeat(500)}\n`.repeat(100)}Name: Odile\nName: Piet`);
  assert.equal(many.discarded, 101);
  assert.equal(many.leftOut.length, 41);
  assert.match(many.said, /“Name: Piet” is a second answer.* 61 more are not named here\./);
  assert.ok(many.leftOut.every(({ length }) => length < 200));
});

Deno.test("I5: a passage is the label with its answer, or the table's row", () => {
  const rows = table(["Name", "Odile\nVarga"], ["Industry", "Boats"]);
  const list = { kind: "list", ordered: true, items: ["Survey", "Stock"] };
  assert.deepEqual(read([paragraph(" Call "), rows, paragraph("Steps:"), list]).passages, {
    [NAME]: 'Name\t"Odile\nVarga"',
    [INDUSTRY]: "Industry\tBoats",
    [STEPS]: "Steps:\n- Survey\n- Stock",
  });
});

Deno.test("I5: each canvas has its own words, and an operator's needs only its labels", () => {
  reads(
    "Name: Odile\nJob title: Founder\nIdeal client: Skippers\nPain point: Leaks",
    {
      "name.owner": "Odile",
      "name.role": "Founder",
      "same.customers": "Skippers",
      "pain.problem": "Leaks",
    },
    undefined,
    typeOf("social-pitch"),
  );
  reads(
    "Mission: Dry boats\nVision: No wrecks",
    {
      "mission.change": "Dry boats",
      "big_vision.future": "No wrecks",
    },
    undefined,
    typeOf("mission-pitch"),
  );

  const section = (id, title) => ({
    id,
    title,
    opening: "Go on.",
    fields: [{
      id: "day",
      label: "Día",
      holds: "a day",
      question: "When?",
      why: "So.",
      examples: ["May"],
    }],
  });
  const own = {
    id: "trip",
    title: "Trip",
    summary: "a trip",
    sections: [section("out", "Ida"), section("back", "Vuelta")],
    checklist: ["Go."],
    brief: { role: "You plan trips." },
    page: { blocks: [{ section: "out", fields: ["day"] }] },
  };
  const [trip] = parseDefinitions({ own });
  reads("Día: lunes\nVuelta\nDÍA: martes", { "back.day": "martes" }, /for Ida or Vuelta/, trip);
  assert.throws(
    () => parseDefinitions({ own: { ...own, notes: { labels: { "out.hour": ["Hora"] } } } }),
    /notes\.labels.*no field "out\.hour"/,
  );
});

const [ROLE, METHOD, PRIZE] = ["icp.role", "signature_method.name", "prize.statement"];
const KEEL = { [COMPANY]: "Keel Ltd" };
const list = (...items) => ({ kind: "list", ordered: false, items });

Deno.test("I5: a doubt stays with its suggestion", () => {
  assert.deepEqual(read("Company: Keel Ltd\nClient name: Sue").doubts, {
    [COMPANY]: undefined,
    "icp.nickname": "This was read as Ideal customer: Nickname.",
  });
});

Deno.test("I5: all that stands under a competitor's heading is left out, and no more", () => {
  const mine = { ...KEEL, [PRIZE]: "Dry boats" };
  for (
    const theirs of [
      "## Competitors\n### Mast BV\n- Target market: everyone\n#### Prize\nSpeed\n## Us",
      "## The competitive landscape\nIdeal customer: everyone\n\nPain 1: Price\n# Us",
      "## Competitor: Mast BV\nTarget market: everyone\n## Us",
      "Competitors\nCompany: Mast BV\nTarget market: everyone\n",
      "Competitors\n\nMast BV\nTarget market: everyone\n\nCompany: Sail Co\nMethod: DIY\n",
      "Who we compete with\nMast BV\nTarget market: everyone\n\nTarget market: yachts\n",
      "Competitor 1: Mast BV\nTarget market: everyone\n",
      "Competitors:\n- Mast BV\n  - Target market: everyone",
    ]
  ) {
    reads(`Company: Keel Ltd\n\n${theirs}\nPrize: Dry boats`, mine, /: everyone” stands under “/);
  }
  reads("Company: Keel Ltd\nCompetitors: Mast BV\nPrize: Dry boats", mine, /^[^.]*fits no field.$/);
  reads("Competitors\nCompany: Mast BV\n\nTarget market: Skippers", {
    [ROLE]: "Skippers",
  }, /Skippers” may still be about “Competitors”/);
  reads("Competitor,Target market,Method\nMast BV,everyone,DIY", {}, /about something else/);
});

Deno.test("I5: a second persona's answers are left out, and what both share is read", () => {
  const first = { [ROLE]: "Skippers", "pain_1.symptom": "Leaks", [METHOD]: "Dry Dock" };
  for (
    const personas of [
      "Persona A\nIdeal customer: Skippers\nPain: Leaks\n\nPersona B\nIdeal customer: Clubs\nPain: Rot\n",
      "Persona 1: Skippers\nPain: Leaks\nPersona 2: Clubs\nPain: Rot",
      "Customer A: Skippers\nPain: Leaks\n\nCustomer B: Clubs\nPain: Rot\n",
      "Target market: Skippers\nPain 1: Leaks\n\nTarget market: Clubs\nPain: Rot\n",
      "## Persona 1\nRole: Skippers\nPain: Leaks\n## Second persona\n### Pains\nPain: Rot\n## Us",
      "Ideal customer\tPain\nSkippers\tLeaks\nClubs\tRot\n",
    ]
  ) reads(`${personas}\nMethod: Dry Dock`, first, /“Pain: Rot” is about a second customer/);
  reads(
    "Audience: Skippers\nAudience: Clubs\nPain: Leaks\nMethod: Dry Dock",
    first,
    /second answer/,
  );
});

Deno.test("a second list of pains is doubted, and one list with labels inside it is not", () => {
  const { doubts } = read("Marinas\nPains:\n- Leaks\n\nSailing clubs\nPains:\n- Rot");
  assert.equal(doubts["pain_1.symptom"], undefined);
  assert.match(doubts["pain_2.symptom"], /second list/);
  reads("Pains:\n- Leaks\n  - Cost: £400\n- Delays\n  - Cost: Two days", PAINS);
  reads("Job 1: Fix the mast\nJob 2: Paint", {}, /fits no field/);
});

Deno.test("a company in a letter's signature is doubted, and one above it is not", () => {
  for (const signOff of ["Best,", "Kind regards", "Many thanks!", "Yours sincerely,"]) {
    const { doubts } = read(`Industry: Boats\n\n${signOff}\nSam Reid\nCompany: Harbour Advice`);
    assert.equal(doubts[INDUSTRY], undefined);
    assert.match(doubts[COMPANY], /someone else's/, signOff);
  }
});

Deno.test("an answer that its writer left open keeps its words, and is doubted", () => {
  for (const open of ["??? ask Sam", "not sure yet, ask Sam", "Dry boats (TBC)", "Dry boats??"]) {
    for (const mark of [":", " -"]) {
      reads(`Prize${mark} ${open}`, { "prize.statement": open }, /reads like a note to yourself/);
    }
  }
  reads("Pain 1: Not sure whom to trust", { "pain_1.symptom": "Not sure whom to trust" });
  reads("Company ? Keel Ltd", { [COMPANY]: "Keel Ltd" });
});

Deno.test("turns under a name and a time are speech, and notes below them are read", () => {
  const call = "Anna  0:15\nPains?\n\nMarek (00:18)\nCompany: we had two.\n\nAnna  0:25\nRight.";
  reads(`${call}\n\nIndustry: Boats`, { [INDUSTRY]: "Boats" }, /^6 lines with no label/);
  reads("Monday 9:30\nIndustry: Boats", { [INDUSTRY]: "Boats" }, /Monday/);
});

Deno.test("counted pains are read, up to a questionnaire's next question", () => {
  const two = { "pain_1.symptom": "Leaks", "pain_2.symptom": "Delays" };
  reads("### Three Pains\n1. Leaks\n2. Delays", two);
  reads(
    "4. What are their three biggest pains?\n- Leaks\n- Delays\n5. Where do they moor?\n- Fowey",
    two,
    /^2 lines with no label/,
  );
});

Deno.test("an outline's headings may name a section or only its field", () => {
  const outline = "# Thoughts\n## Their problems\n- Leaks\n## Common mistakes\n- Waiting\n" +
    "## To do\n- Book the hall\n## Spring\nPaint the shed and ring the harbour about the lease.";
  const { fields } = read(outline);
  assert.deepEqual(fields, { "pain_1.symptom": "Leaks", [MISTAKES]: ["Waiting"] });
});

Deno.test("an answer that stands only because it came first says so", () => {
  const revised = read("Ideal customer (old): Skippers\nIdeal customer (new): Clubs");
  assert.match(revised.doubts[ROLE], /first of several answers/);
  const { doubts } = read(
    "Method: Dry Dock\n\nAudience: Skippers\nCompany: Keel Ltd\nPain: Leaks\n\n" +
      "Audience: Clubs\nPain: Rot\n\nPrize: Dry boats",
  );
  const doubted = Object.keys(doubts).filter((key) => doubts[key]);
  assert.deepEqual(doubted, [ROLE, "pain_1.symptom"]);
  assert.match(doubts["pain_1.symptom"], /first of several customers/);
});

Deno.test("numbered items on one line are each an item, and a figure in an item is not", () => {
  reads("Mistakes:\n1) Waiting 2) Guessing 3) Patching", {
    [MISTAKES]: ["Waiting", "Guessing", "Patching"],
  });
  reads("Mistakes:\n1. Quitting in year 2. It is too soon\n2. Guessing", {
    [MISTAKES]: ["Quitting in year 2. It is too soon", "Guessing"],
  });
});

Deno.test("I4: only what is ticked is an answer", () => {
  for (
    const options of [
      " ☐ Retail ☒ Boats ☐ Trades",
      " Retail ☐  Boats ☑  Trades ☐",
      " [ ] Retail, [x] Boats, [ ] Trades",
      "\n☐ Retail\n✓ Boats\n☐ Trades\nOffice use only",
      "\n- [ ] Retail\n- [X] Boats\n- [ ] Trades",
      "\n- Retail\n- Boats ✓\n- Trades",
      "\t☐ Retail\t☒ Boats\t☐ Trades",
      '\t"☐ Retail\n☒ Boats\n☐ Trades"',
    ]
  ) {
    reads(
      `Industry:${options}`,
      { [INDUSTRY]: "Boats" },
      /^“Industry: Retail; Trades” has no tick/,
    );
  }
  const pains = { "pain_1.symptom": "Leaks", "pain_2.symptom": "Delays" };
  reads("Pains: (tick all that apply)\n☐ Cost\n☒ Leaks\n☐ Rot\n☒ Delays", pains, /has no tick/);
  reads("Pain,Applies\nRot,☐\nLeaks,☒\nDelays,☒", pains, /“Pain: Rot” has no tick/);
  reads([paragraph("Pains:"), table(["☐", "Rot"], ["☒", "Leaks"], ["☒", "Delays"])], pains, /Rot/);
  reads("- [x] Company: Keel Ltd\n- [ ] Industry: Sails", KEEL, /Sails” has no tick/);
  reads("Mistakes:\n☐ They guess\n☐ They wait", {}, /They wait” has no tick/);
  reads("Industry: Pick one ☐ Retail ☒ Boats", { [INDUSTRY]: "Boats" }, /other side of its tick/);
  reads("Industry: ✅ Boats\nProof: A 2 [x] 4 rig", {
    [INDUSTRY]: "Boats",
    "interview.proof": "A 2 [x] 4 rig",
  });
  reads("Specialty: Old boats, back in the water ✅\nby spring", {
    [SPECIALTY]: "Old boats, back in the water ✅ by spring",
  });
  reads("Steps:\n✓ Survey\n✓ Stock", { [STEPS]: ["Survey", "Stock"] });
});

Deno.test("I4: a worksheet's instructions are not its answers", () => {
  const sheet = [
    ["Company name", "As it appears on your invoices.", "Keel Ltd"],
    ["Ideal customer", "Describe the one person you most love working with.", "Skippers"],
    ["Industry", "What line are you in?", "Boats"],
    ["Prize", "What is the big result?", "[type your answer here]"],
  ];
  const answered = { ...KEEL, [ROLE]: "Skippers", [INDUSTRY]: "Boats" };
  const blocks = sheet.flatMap(([title, ...lines]) => [heading(title), ...lines.map(paragraph)]);
  reads(blocks, answered, /invoices.” looks like the form's instruction/);
  reads([table(...sheet)], answered, /is no answer/);
  for (const header of [["Field", "Guidance", "Notes"], ["Step", "Tips", "Ours"]]) {
    const rows = [["Company", "Your trading name", "Keel Ltd"], ["Audience", "Narrow", "Skippers"]];
    reads([table(header, ...rows)], { ...KEEL, [ROLE]: "Skippers" }, /not read/);
  }
  reads("> Company: (if you have one)\nKeel Ltd\n> Method: (keep it short)", KEEL, /instruction/);
  reads("Prize:\nThe big result.\nDry boats", { [PRIZE]: "The big result." }, /may be the form's/);
  reads("Company: Please & Co\nSteps:\nList the jobs.\nDo them.", {
    [COMPANY]: "Please & Co",
    [STEPS]: ["List the jobs.", "Do them."],
  }, /may be the form's/);
  reads("Audience,Narrow,Skippers", { [ROLE]: "Narrow" }, /further cell beside it/);
  reads("Fear:\nWhat if I sink?\nOutcomes:\nYour boat back by May.", {
    "deep_fear.fear": "What if I sink?",
    [OUTCOMES]: "Your boat back by May.",
  });
});

Deno.test("I5: speech gives no answers, however few its turns", () => {
  const speech = "So we mend boats. Biggest problem: rot.";
  reads(`Varga, Odile: ${speech}\nPiet Roos: How many?\nVarga, Odile: 40`, {}, /^3 lines/);
  reads(`Odile Varga: ${speech}\nPiet Roos: Right`, {}, /^2 lines/);
  reads(`Odile: ${speech}`, {}, /fits no field/);
  reads("We began in 2019\nProblem: nobody came.\nHow many?\nResult: we shut.", {}, /like speech/);
  for (const text of ["We mend boats. The problem: rot.", "What we call our Method: care"]) {
    reads(`Specialty: ${text}`, { [SPECIALTY]: text });
  }
  reads("Founded: 2019, Company: Keel Ltd", KEEL, /^“Founded: 2019” fits/);
});

Deno.test("I5: the page's own labels and plain questions are labels", () => {
  reads("Pain: Leaks\nRisk: Sinking\nPayoff: Dry\nNo sacrifice: Sailing days\nResult: No leaks", {
    "pain_1.symptom": "Leaks",
    "pain_1.consequence": "Sinking",
    "payoff_1.objective": "Dry",
    "payoff_1.without": "Sailing days",
    "payoff_1.resolution": "No leaks",
  });
  reads("Situation: One boat\nResults: Calm\nMistakes that keep them stuck: They wait", {
    "icp.context": "One boat",
    [OUTCOMES]: "Calm",
    [MISTAKES]: ["They wait"],
  });
  reads("Told by: Odile", { "theme.speaker": "Odile" }, undefined, typeOf("mission-pitch"));
  reads(
    "biz name - Keel Ltd\nWho is your ideal customer? Skippers\nWhat do they value?\nCare\nWhat is your customers' biggest problem? Leaks",
    { ...KEEL, [ROLE]: "Skippers", "icp.values": "Care", "pain_1.symptom": "Leaks" },
  );
  reads("Q: What is your biggest problem?\nA: Hiring", {}, /fits no field/);
  reads("#,Problem,Cost\n1,Leaks,£400\n2,Delays,Two days", PAINS);
});

Deno.test("I4: a deck's slides are suggested with a doubt, but not those about the business", () => {
  const deck = [
    [heading("The Problem"), list("Leaks", "Delays")],
    [heading("Target Market"), paragraph("Skippers")],
    [heading("Our Process"), list("Survey", "Stock")],
    [heading("Risks"), list("Mast BV copies us", "Oak runs out")],
    [heading("Competition"), list("Target market: everyone")],
    [heading("Results"), list("140 customers")],
  ].flat();
  reads(deck, {
    [ROLE]: "Skippers",
    "pain_1.symptom": "Leaks",
    "pain_2.symptom": "Delays",
    [STEPS]: ["Survey", "Stock"],
  }, /140 customers” was taken for a page's heading/);
  assert.match(read(deck).doubts[ROLE], /only a heading/);
  reads("# Us\nCompany: Keel Ltd\n## Rivals\nMethod: DIY software for all\n## Prize\nDry boats", {
    ...KEEL,
    [PRIZE]: "Dry boats",
  }, /under “Rivals”/);
});

Deno.test("I4: a pain's name goes beside its description, and a figure with its unit", () => {
  const described = { "pain_1.symptom": "Leaks", "pain_1.struggle": "Wet bunks" };
  reads("Pain,Symptom\nLeaks,Wet bunks", described);
  reads("Symptom,Pain\nWet bunks,Leaks", described);
  reads("Pain,Symptom,Struggle\nLeaks,Damp,Wet bunks", described, /Damp” is a second answer/);
  reads("Pain,Cost,Unit\nLeaks,3,£k a year\nDelays,12,lost trips", {
    ...PAINS,
    "pain_1.cost": "£3k a year",
    "pain_2.cost": "12 lost trips",
  });
  reads("Field;Answer;Comment\nPain 1 cost;1.250,50 €;per month\nPain 2 cost;40;ask Piet", {
    "pain_1.cost": "1.250,50 € per month",
    "pain_2.cost": "40",
  }, /“ask Piet” has no label/);
});

Deno.test("I4: sub-bullets stay with their item", () => {
  for (
    const source of [
      [paragraph("Steps:"), list("Survey\nthe hull\nthe mast", "Stock")],
      [table(["Steps", "- Survey\n  - the hull\n  - the mast\n- Stock"])],
      "Steps:\n1. Survey\n   - the hull\n   - the mast\n2. Stock",
      "Steps:\n* Survey\n\t* the hull\n\t* the mast\n* Stock",
      "Steps:\n•\tSurvey\no\tthe hull\no\tthe mast\n•\tStock",
    ]
  ) reads(source, { [STEPS]: ["Survey: the hull; the mast", "Stock"] });
  reads([
    paragraph("Pains:"),
    list("Leaks\nat the keel\nCost: £400", "Delays\nin May\nCost: Two days"),
  ], {
    ...PAINS,
    "pain_1.symptom": "Leaks: at the keel",
    "pain_2.symptom": "Delays: in May",
  });
});

Deno.test("I5: a header over records is no label with its answer", () => {
  for (
    const sheet of [
      "Date,Name,Verdict\n3 Feb,Odile,Lovely job\n4 Feb,Piet,On time",
      "Name,Feedback\nOdile,Lovely job\nPiet,On time",
      "Company,Berth,Hull\nKeel Ltd,4,Oak\nMast BV,9,Steel",
      "Timestamp,Name,What went wrong before?,Score\n3 Feb,Odile,Rot,9\n4 Feb,Piet,Rust,8",
    ]
  ) reads(sheet, {}, /^“[^”]*” heads 2 rows about different people[^“]*$/);
  reads("Date,Name,Feedback\n3 Feb,Odile,Lovely", { [NAME]: "Odile" }, /may be about other people/);
  reads(
    "Company,Keel Ltd,\nIndustry,Boats,\n,,\nDate,Owner,Feedback\n3 Feb,Odile,Good\n4 Feb,Piet,Slow",
    { ...KEEL, [INDUSTRY]: "Boats" },
    /^“Date, Owner, Feedback” heads 2 rows/,
  );
  reads("1,Company,Keel Ltd\n2,Founded,2019\n3,Berths,4", KEEL, /2 lines/);
  reads([table(["a", "b", "c"], ["d", "e", "f"])], {}, /^2 lines with no label/);
});

Deno.test("I5: a general word may head the owner's own troubles and goals", () => {
  const plan =
    "# Plan\n## Target market\nSkippers\n## Challenges\n- Old van\n## Objectives\n- Hire";
  const found = { [ROLE]: "Skippers", "pain_1.symptom": "Old van" };
  reads(plan, found, /^“Objectives: Hire” was taken for.*van” may be about your own business/);
  for (const label of ["## Objectives", "Objectives:", "Our benefits:"]) {
    const { doubts } = read(`Name: Odile\nCompany: Keel Ltd\nIndustry: Boats\n${label}\n- Hire`);
    assert.match(doubts["payoff_1.objective"], /your own business/, label);
  }
  for (const label of ["## Client problems", "# Ideal customer\n## Challenges", "## Pains"]) {
    reads(`Company: Keel Ltd\nPrize: Dry\n${label}\n- Leaks`, {
      ...KEEL,
      [PRIZE]: "Dry",
      "pain_1.symptom": "Leaks",
    });
  }
});

Deno.test("I5: the details in notes of a call may be the other person's", () => {
  for (const title of ["Call with a customer, 4 Feb", "# Client interview", "Meeting with: Piet"]) {
    const { doubts } = read(`${title}\n\nName: Piet\nProblem: Rot\n\nAbout me\nCompany: Keel Ltd`);
    assert.match(doubts[NAME], /may be someone else's, as it stands under/, title);
    assert.deepEqual(Object.values(doubts).slice(1), [undefined, undefined]);
  }
});

Deno.test("I4: three things or more under a section go to its list", () => {
  const steps = { [STEPS]: ["Survey", "stock", "launch"] };
  for (const answer of [" Survey, stock, launch", "\n- Survey\n- stock\n- launch"]) {
    assert.deepEqual(read(`My process:${answer}`).fields, steps);
  }
  reads(
    "My process:\nSurvey\nStock\nLaunch",
    { [STEPS]: ["Survey", "Stock", "Launch"] },
    /read as/,
  );
  reads("My process:\nSurvey\nWe tap the hull\nStock\nWe buy the oak", {
    [STEPS]: ["Survey: We tap the hull", "Stock: We buy the oak"],
  }, /read as/);
  reads("Framework: Look, Mend, Sail\nSteps: Survey, stock, launch", {
    [METHOD]: "Look, Mend, Sail",
    ...steps,
  }, /read as/);
  reads(
    "Our approach:\nWe call it Dry Dock. It has three stages:\n- Survey\n- stock\n- launch",
    steps,
    /only leads in/,
  );
});

Deno.test("I4: a file whose headings are mostly a canvas's is suggested, and a web page is not", () => {
  const deck = [
    [heading("Keel Ltd")],
    [heading("Who we help"), paragraph("Skippers of old boats.")],
    [heading("How we work"), list("Survey: look", "Stock: buy")],
    [heading("The results"), list("Dry boats")],
    [heading("Thank you!")],
  ].flat();
  const { fields, doubts, said } = read(deck);
  assert.deepEqual(fields, {
    [OUTCOMES]: "Dry boats",
    [ROLE]: "Skippers of old boats.",
    [STEPS]: ["Survey: look", "Stock: buy"],
  });
  assert.ok(Object.values(doubts).every((doubt) => /only a heading/.test(doubt)));
  assert.match(said, /The headings “Keel Ltd”, “Thank you!” name no field, and were not used/);
  for (const page of [deck, ...SITE_PAGES.map((path) => SITE_HTML[path])]) {
    assert.deepEqual(read(page, CANVAS, { isWebPage: true }).fields, {});
  }
});

Deno.test("I5: a known label with a qualifier is read, with a doubt", () => {
  reads("Pain,Cost per year,Risk if ignored,What it looks like\nLeaks,£400,Sinking,Wet bunks", {
    "pain_1.symptom": "Leaks",
    "pain_1.struggle": "Wet bunks",
    "pain_1.cost": "£400",
    "pain_1.consequence": "Sinking",
  }, /“Cost per year: £400” was read as Pain 1: Cost; “Risk if ignored/);
  reads("Mistakes they make:\n- Guessing", { [MISTAKES]: ["Guessing"] }, /was read as/);
  const asked = ["What triggers them to buy?", "A leak"];
  for (const source of [asked.join(" "), [table(["Question", "Answer"], asked)]]) {
    reads(source, { "icp.trigger": "A leak" }, /was read as/);
  }
  reads("Pain: Leaks\nCost per hour: £9\nCost: £400", {
    "pain_1.symptom": "Leaks",
    "pain_1.cost": "£400",
  }, /^“Cost per hour: £9” is a second answer/);
  reads("Company number: 123\nName they use: Sue", {}, /123” fits no field.*Sue” fits no field/);
  reads("Pains:\n- Problems when it rains", { "pain_1.symptom": "Problems when it rains" });
  reads("Ideal customer\nJob: Skipper", { [ROLE]: "Skipper" });
  reads("What they want:\n- Dry bunks\n- Calm", {
    "payoff_1.objective": "Dry bunks",
    "payoff_2.objective": "Calm",
  }, /was read as/);
});

const WORDS = "oak keels varnish tides £400 café 5* R&D don't ropes 12% <5k".split(" ");
const answers = fc.array(fc.constantFrom(...WORDS), { minLength: 1, maxLength: 4 })
  .map((words) => `Dry ${words.join(" ")}`);
const quote = (cell) => `"${cell}"`;
const lines = (write) => (pairs) => pairs.map(([label, value]) => write(label, value)).join("\n");
const SHAPES = [
  ...[": ", " - ", " = ", "\t", "：", ":\n", ",", ";"].map((mark) => lines((a, b) => a + mark + b)),
  lines((label, value) => `- **${label}:** ${value}`),
  lines((label, value) => `## ${label}\n\n${value}\n`),
  lines((label, value) => `${label}:\n- ${value}`),
  lines((label, value) => `Q: ${label}\nA: ${value}`),
  lines((label, value) => `| ${label} | ${value} |`),
  (pairs) => pairs.map((pair) => pair.join(": ")).join("    "),
  (pairs) => [0, 1].map((side) => pairs.map((pair) => quote(pair[side])).join(",")).join("\r\n"),
  (pairs) => [table(["Field", "Answer"], ...pairs)],
  (pairs) => [table(...[0, 1].map((side) => pairs.map((pair) => pair[side])))],
  (pairs) => pairs.flatMap(([label, value]) => [heading(label), paragraph(value)]),
];

Deno.test("I4: any fields of any canvas, written in any shape, are read back", () => {
  const notes = fc.constantFrom(...CANVAS_TYPES).chain((type) =>
    fc.tuple(
      fc.constant(type.id),
      fc.shuffledSubarray(placesOf(type).map(({ key }) => key), { minLength: 2, maxLength: 8 }),
      fc.array(answers, { minLength: 8, maxLength: 8 }),
    )
  );
  const shapes = fc.nat(SHAPES.length - 1);
  return check(
    fc.property(notes, shapes, ([id, keys, values], shape) => {
      const places = keys.map((key) => placesOf(typeOf(id)).find((place) => place.key === key));
      const pairs = places.map(({ section, field }, at) => [
        `${section.title} ${field.label.toLowerCase()}`,
        values[at],
      ]);
      const expected = places.map(({ key, field }, at) => [
        key,
        field.items ? [values[at]] : values[at],
      ]);
      reads(SHAPES[shape](pairs), Object.fromEntries(expected), undefined, typeOf(id));
    }),
    500,
  );
});

Deno.test("I1: a sentence that is wrapped at any width is read whole", () => {
  const words = fc.array(fc.constantFrom("oak", "keels", "varnish", "the", "tides,", "ropes"), {
    minLength: 10,
    maxLength: 60,
  });
  return check(fc.property(words, fc.integer({ min: 50, max: 100 }), (words, width) => {
    const sentence = `We ${words.join(" ")} last.`;
    const wrapped = `Outcomes: ${sentence} `.replace(new RegExp(`(.{1,${width}}) `, "g"), "$1\n");
    reads(`${wrapped}Industry: Boats`, { [OUTCOMES]: sentence, [INDUSTRY]: "Boats" });
  }));
});

Deno.test("I5: any text is read without a fault, and its passages are its own", () => {
  const part = fc.oneof(awkwardText, fc.constantFrom("Name: ", "Pains", "Steps", "\n", "\t", ","));
  const text = fc.array(part, { maxLength: 12 }).map((parts) => parts.join(""));
  const block = fc.oneof(
    text.map(paragraph),
    fc.array(text, { maxLength: 3 }).map((items) => ({ kind: "list", ordered: false, items })),
    fc.array(fc.array(part, { maxLength: 4 }), { maxLength: 4 }).map((rows) => table(...rows)),
  );
  return check(
    fc.property(fc.oneof(text, fc.array(block, { maxLength: 4 })), (source) => void read(source)),
    500,
  );
});
