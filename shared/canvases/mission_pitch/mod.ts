import type { DefinitionData } from "../../definition/definition.ts";
import { brief } from "./brief.ts";
import { notes } from "./notes.ts";
import { page } from "./page.ts";
import { sections } from "./sections.ts";

const MEMORY = [
  "{personal_origin.scene:sentence}",
  "{personal_origin.event:sentence}",
  "{personal_origin.lesson:sentence}",
];
const TURNING_POINT = ["{business_origin.moment:sentence}", "{business_origin.decision:sentence}"];
const TODAY = ["{mission.people:sentence}", "{mission.change:sentence}"];
const MILESTONE = "{three_year_vision.milestone:sentence}";
const FUTURE = "{big_vision.future:sentence}";

export const missionPitch: DefinitionData = {
  id: "mission-pitch",
  title: "Mission Pitch",
  summary: "why you do this work, as a story of two minutes",
  startsFrom: "value-canvas",
  sections,
  titleField: "theme.speaker",
  invitation:
    "Tell me who you are, what you do, and why it matters to you. If you can, add what you have always found yourself doing, at work and outside it. Write as much or as little as you like, in any language.",
  // It adds no word of its own, so it works in any language.
  script: {
    seconds: { min: 90, max: 130 },
    template: [
      "{theme.sentence:sentence}",
      "",
      MEMORY,
      "",
      TURNING_POINT,
      "",
      TODAY,
      "",
      [MILESTONE, "{three_year_vision.grounds:sentence}"],
      "",
      FUTURE,
    ],
  },
  checklist: [
    "Say it aloud three times against a clock, and change every word that you trip on.",
    "This week, tell it to two people who don't know it. The next day, ask them what they remember.",
    "Check your About page and your profile. Does each have the thread, “{theme.sentence|your theme}”?",
    "Look at this story again each year, or when you reach your milestone.",
  ],
  checks: [
    {
      rule: "amount",
      fields: ["three_year_vision.milestone"],
      besides: ["three years", "3 years"],
      kind: "unmeasured_milestone",
      message: "This milestone has nothing to count. How many people, places or results is it?",
    },
    {
      rule: "distinct",
      groups: [
        ["personal_origin.event", "business_origin.moment"],
        ["mission.change", "three_year_vision.milestone", "big_vision.future"],
      ],
      kind: "repeated_point",
      message: "Each part should take the listener one step further.",
    },
  ],
  review: {
    reader: "A listener",
    pairing: {
      pairs: ["personal_origin.event", "business_origin.moment", "big_vision.future"]
        .map((field) => ({ field, answers: "theme.sentence" })),
      question: "whether a listener would hear the theme in it",
      needs: "A review needs the theme and at least one part of the story",
      holds: { kind: "carries_thread", message: "This seems to carry your theme." },
      fails: { kind: "loses_thread", message: "This may not carry your theme." },
    },
  },
  copy: [
    {
      kind: "short_version",
      title: "30-second version",
      purpose: "For when there is no time for the whole story.",
      seconds: 30,
      brief:
        "the same story for saying aloud in 30 seconds, in the first person: the theme, the mission, and the future. At most 75 words, in one paragraph.",
      template: [["{theme.sentence:sentence}", ...TODAY, FUTURE]],
    },
    {
      kind: "about_page",
      title: "About page",
      purpose: "The same story, to be read on your website.",
      brief:
        "an About page in the first person that keeps the owner's own scenes and phrases, and ends with an invitation to get in touch. At most 300 words.",
      template: [
        "Why I do this",
        "",
        "{theme.sentence:sentence}",
        "",
        MEMORY,
        "",
        TURNING_POINT,
        "",
        "Where it is going",
        "",
        [...TODAY, MILESTONE, FUTURE],
        "",
        "If that speaks to you, get in touch: [how to reach you]",
      ],
    },
  ],
  brief,
  notes,
  page,
};
