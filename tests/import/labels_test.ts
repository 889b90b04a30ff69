/** The shapes of notes that are read with no model. Every person and business is invented. */
import assert from "node:assert/strict";
import { parseDefinitions } from "../../shared/definition/parse.ts";
import { asReadable } from "../../shared/features/import/labels/mod.ts";
import {
  COMPANY,
  heading,
  INDUSTRY,
  MISTAKES,
  NAME,
  OUTCOMES,
  PAINS,
  paragraph,
  read,
  reads,
  SPECIALTY,
  STEPS,
  table,
  typeOf,
  WHO,
} from "./notes.ts";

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
