import type { DefinitionData } from "../../definition/definition.ts";
import { either } from "../phrasing.ts";
import { brief } from "./brief.ts";
import { notes } from "./notes.ts";
import { page } from "./page.ts";
import { sections } from "./sections.ts";

const HELLO = either(
  "{name.hello:sentence}",
  "I'm {name.owner:person}, {name.role:role} at {name.company:named}",
  "I'm {name.owner:person}, from {name.company:named}. {name.role:standalone}",
  "I'm {name.owner:person}, from {name.company:named}. Here is my part in it. {name.role:statement}",
  "I'm {name.owner:person}, from {name.company:named}",
  "I'm {name.owner:person}",
  "{name.owner:sentence}",
);
const PLACED = ["{same.kind:sentence}", "{same.customers:sentence}"];
const CLAIM = "{fame.claim:sentence}";
const FOCUS = "{aim.focus:sentence}";
const CHANGE = "{game.change:sentence}";

export const socialPitch: DefinitionData = {
  id: "social-pitch",
  title: "Social Pitch",
  summary: "your answer to “what do you do?”, in 30 to 45 seconds",
  startsFrom: "value-canvas",
  sections,
  titleField: "name.company",
  invitation:
    "We have just met, and I ask what you do. What do you say today? Include your name and your business's. Write as much or as little as you like, in any language.",
  script: {
    seconds: { min: 30, max: 45 },
    template: [[HELLO, ...PLACED, CLAIM], "", ["{pain.problem:sentence}", FOCUS, CHANGE]],
  },
  checklist: [
    "Say it aloud five times against a clock, until you no longer need the page.",
    "Use it on the next three people who ask what you do, and write down the question that each asks back.",
    "Check that your profile and your email signature place you the same way: “{same.kind|your kind of business}”.",
    "Rewrite your aim every 90 days.",
  ],
  checks: [{
    rule: "distinct",
    groups: [["same.kind", "fame.claim"], ["aim.focus", "game.change"]],
    kind: "repeated_point",
    message: "In so short a pitch, each sentence has to say something new.",
  }],
  review: {
    reader: "Someone you have just met",
    pairing: {
      pairs: ["fame.claim", "game.change"].map((field) => ({ field, answers: "pain.problem" })),
      question: "whether a stranger would hear how it bears on the problem",
      needs: "A review needs the problem, and what sets you apart or the larger change",
      holds: { kind: "bears_on_problem", message: "This seems to bear on the problem." },
      fails: {
        kind: "misses_problem",
        message: "A listener may not connect this with the problem.",
      },
    },
  },
  copy: [
    {
      kind: "short_version",
      title: "10-second version",
      purpose: "For a round of introductions.",
      seconds: 10,
      brief:
        "the shortest answer to “what do you do?”, to say aloud in the first person. At most 25 words.",
      template: [[HELLO, ...PLACED]],
    },
    {
      kind: "bio",
      title: "Profile bio",
      purpose: "For a profile, a directory or a talk.",
      brief: "a profile bio in the first person. At most 60 words, in one paragraph.",
      template: [[HELLO, ...PLACED, CLAIM, CHANGE]],
    },
    {
      kind: "follow_up",
      title: "Note after meeting someone",
      purpose: "To send the next day, while they remember you.",
      brief:
        "a short note to someone whom the owner has just met. Greet them as [first name], remind them what the owner does, say what the owner is working on, and ask whether anyone comes to mind. At most 90 words.",
      template: [
        "Hello [first name],",
        "",
        ["It was good to meet you at [where you met]", ...PLACED],
        "",
        [
          either("Here is what I'm working on: {aim.focus:fragment}", FOCUS),
          "If anyone comes to mind, I would be glad of an introduction",
        ],
        "",
        "{name.owner:person|[your name]}",
        "{name.company:named}",
      ],
    },
  ],
  brief,
  notes,
  page,
  tested: [
    {
      title: "The problem",
      parts: [{ headline: "pain.problem" }],
      asked: {
        question: "Do you know this problem?",
        answers: { yes: "Very well", partly: "A little", no: "Not at all" },
        words: "How would you put it?",
      },
    },
    { title: "What sets you apart", parts: [{ headline: "fame.claim" }] },
  ],
};
