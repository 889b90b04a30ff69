/** Notes that could be misread. Every person and business is invented. */
import assert from "node:assert/strict";
import { SITE_HTML, SITE_PAGES } from "../support/site_pages.ts";
import {
  CANVAS,
  COMPANY,
  heading,
  INDUSTRY,
  KEEL,
  list,
  METHOD,
  MISTAKES,
  NAME,
  OUTCOMES,
  PAINS,
  paragraph,
  PRIZE,
  read,
  reads,
  ROLE,
  SPECIALTY,
  STEPS,
  table,
  typeOf,
} from "./notes.ts";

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
  reads("Pain 1 ? Leaks", { "pain_1.symptom": "Leaks" });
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
