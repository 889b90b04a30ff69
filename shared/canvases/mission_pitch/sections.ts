/** Each answer is a sentence to be said aloud. The examples are from two invented businesses. */
import type { DefinitionData } from "../../definition/definition.ts";
import { clientIn, either, outcomesIn } from "../phrasing.ts";

export const sections: DefinitionData["sections"] = [
  {
    id: "theme",
    title: "Theme",
    aliases: ["thread", "pattern"],
    opening: "A story needs one thread. Answer in whole sentences, as you would say them aloud.",
    fields: [{
      id: "sentence",
      label: "In a sentence",
      holds: "one sentence, in the first person: the pattern that keeps coming back in their life",
      question:
        "What have you always found yourself doing, at work and outside it? One sentence will do.",
      why: "It tells a listener that this work chose you long before it paid you.",
      examples: [
        "I have never been able to watch good work go to waste.",
        "I have always been the one people talk to before they make a leap.",
      ],
      words: { min: 5, max: 25 },
    }, {
      id: "speaker",
      label: "Told by",
      holds: "the owner's name and business, to sign the page; it is not said aloud",
      question: "Whose story is this? Give your name, and your business's if you like.",
      why: "It signs the page, and is not said aloud. You can skip this one.",
      examples: ["Jo Marsh, Proof & Margin", "Tariq Bell"],
      optional: true,
      known: either(
        "{facts.owner:person}, {facts.company:named}",
        "{facts.owner:person}",
        "{facts.company:named}",
      ),
    }],
  },
  {
    id: "personal_origin",
    title: "Early memory",
    aliases: ["personal origin", "memory", "childhood"],
    opening: "Now one early memory in which that thread already shows.",
    drawsOn: { theme: ["sentence"] },
    fields: [
      {
        id: "scene",
        label: "Where",
        holds: "a sentence that says how old they were, and where",
        question:
          "Think of one early moment when that was already true of you. How old were you, and where?",
        why: "An age and a place put the listener in the room.",
        examples: [
          "I was nine, and I spent my Saturdays in the back of my aunt's bakery.",
          "At fourteen I did my homework in my father's empty classroom.",
        ],
        words: { min: 5, max: 35 },
      },
      {
        id: "event",
        label: "What happened",
        holds:
          "2–4 sentences: the one thing that happened, with a detail that can be seen or heard",
        question:
          "What happened? Tell it in a few sentences, with one thing that you saw or heard.",
        why: "People forget a summary and remember a moment.",
        examples: [
          "One wet evening, after closing, I watched her tip forty loaves into the bin behind the shop. She had been up since three to make them, and some were still warm. She wiped her hands on her apron, said nothing at all, and went in to start the next day's dough.",
          "One night he put down his red pen and said that he had wanted to build boats. Then he picked it up again.",
        ],
        words: { min: 12, max: 80 },
      },
      {
        id: "lesson",
        label: "What stayed with you",
        holds: "a sentence on what they took from it",
        question: "What did you take from it?",
        why: "This is what turns a memory into a reason.",
        examples: [
          "I learned that you can be wonderful at your craft and still go under.",
          "I decided that nobody should have to say that in the past tense.",
        ],
        words: { min: 5, max: 35 },
      },
    ],
  },
  {
    id: "business_origin",
    title: "Turning point",
    aliases: ["business origin", "business story"],
    opening: "Next, the day when you saw that this should be a business.",
    drawsOn: { theme: ["sentence"], personal_origin: ["lesson"] },
    fields: [
      {
        id: "moment",
        label: "The moment",
        holds: "2–3 sentences: when it was, who was there, and what happened",
        question:
          "When did you first see that people would pay for this? Say who was there, and what happened.",
        why: "One real day is more convincing than a career history.",
        examples: [
          "Twenty years later I was an accountant, and a baker friend slid her books across a café table. She had a queue every morning and nothing in the bank. We found her missing profit before the cups were cold, and she cried.",
          "The third colleague in a month shut my office door and asked how to get out.",
        ],
        words: { min: 12, max: 70 },
      },
      {
        id: "decision",
        label: "What you saw",
        holds: "1–2 sentences: what they realised, and what they did about it",
        question: "What did you realise then, and what did you do about it?",
        why: "It joins your story to the business that you run today.",
        examples: [
          "I saw that every high street has a baker like her, so I left my job to find them.",
          "I realised that nobody was helping teachers leave well, and I started to.",
        ],
        words: { min: 6, max: 45 },
      },
    ],
  },
  {
    id: "mission",
    title: "Mission",
    opening: "That brings the story to today.",
    draftFirst: true,
    drawsOn: { theme: ["sentence"], business_origin: ["decision"] },
    fields: [
      {
        id: "people",
        label: "For whom",
        holds: "a sentence that says whom they serve",
        question: "In a sentence, who do you do this work for?",
        why: "A listener should be able to think of someone who fits.",
        examples: [
          "Today I work with the owners of small bakeries.",
          "Now I work with teachers who are ready for a second career.",
        ],
        words: { min: 4, max: 30 },
        known: clientIn("facts.customer"),
      },
      {
        id: "change",
        label: "The change",
        holds: "1–2 sentences on the change that they make for those people",
        question: "In a sentence or two, what changes for them because of you?",
        why: "A mission is a change in someone's life, not a list of services.",
        examples: [
          "I show them where the money leaks away and help them keep what they earn, so that good bread pays a good living.",
          "I get them from Sunday dread to a job that they are glad of.",
        ],
        words: { min: 6, max: 45 },
        known: outcomesIn("facts.outcomes"),
      },
    ],
  },
  {
    id: "three_year_vision",
    title: "In three years",
    aliases: ["three year vision", "three-year vision", "3 year vision"],
    opening: "Now look ahead, to something that is exciting and can still be believed.",
    drawsOn: { mission: ["people", "change"] },
    fields: [
      {
        id: "milestone",
        label: "Milestone",
        holds: "a sentence with one milestone that can be counted, three years out",
        question:
          "What will you have done three years from now? Say it in a sentence, with a number.",
        why: "A number gives people something to cheer for.",
        examples: [
          "In three years, I want two hundred bakers to be paying themselves a proper wage.",
          "Three years from now, five hundred teachers will have made the move with us.",
        ],
        words: { min: 6, max: 35 },
      },
      {
        id: "grounds",
        label: "Why it can be done",
        holds: "a sentence on what makes that believable, such as progress so far",
        question: "What makes that believable? Perhaps how far you have come already.",
        why: "One true fact turns a wish into a plan. You can skip this one.",
        examples: ["Thirty of them already do.", "The first sixty came by word of mouth alone."],
        words: { min: 3, max: 25 },
        optional: true,
      },
    ],
  },
  {
    id: "big_vision",
    title: "Big vision",
    opening: "Last comes the future that is bigger than your business.",
    draftFirst: true,
    drawsOn: { theme: ["sentence"], mission: ["change"] },
    fields: [{
      id: "future",
      label: "The future",
      holds: "1–2 sentences: the future that they would want even if someone else got the credit",
      question: "What future would you want, even if someone else got the credit for it?",
      why:
        "People join a cause that is not about you. It is your last line, so make it one to repeat.",
      examples: [
        "I want every town to wake up to the smell of its own bread, and no baker to weep over a bin.",
        "I want a world where changing course at forty is as ordinary as moving house.",
      ],
      words: { min: 6, max: 45 },
    }],
  },
];
