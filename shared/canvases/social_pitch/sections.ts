/**
 * After the name, each answer is said aloud. The examples are from two invented businesses. A known
 * fact follows a colon or is a sentence of its own, since it may be a fragment or a sentence.
 */
import type { DefinitionData } from "../../definition/definition.ts";
import { clientIn, either } from "../phrasing.ts";

export const sections: DefinitionData["sections"] = [
  {
    id: "name",
    title: "Name",
    aliases: ["introduction", "intro"],
    opening: "It opens with who you are.",
    fields: [
      {
        id: "owner",
        label: "Your name",
        aliases: ["Full name"],
        holds: "the owner's name, as they say it when they meet someone",
        question: "What is your name, as you say it when you meet someone?",
        why: "It is the part that people most often miss, so it goes first.",
        examples: ["Jo Marsh", "Tariq Bell"],
        names: "person",
        known: "{facts.owner:person}",
      },
      {
        id: "role",
        label: "Role",
        holds: "what they are in the business, with its article, such as “the founder”",
        question: "What is your role in the business, in a word or two?",
        why: "It tells a listener whether they are talking to the person who decides.",
        examples: ["the founder", "a partner"],
        words: { min: 1, max: 5 },
      },
      {
        id: "company",
        label: "Company",
        aliases: ["Company name", "Business name"],
        holds: "the business's name",
        question: "What is your business called?",
        why: "If you trade under your own name, that will do.",
        examples: ["Proof & Margin", "Second Act Careers"],
        names: "business",
        known: "{facts.company:named}",
      },
      {
        id: "hello",
        label: "In your own words",
        holds: "the opening line, only if the stock one will not do, as in another language",
        question: "How do you say all that when you meet someone?",
        why: "It takes the place of the stock opening line.",
        examples: [
          "I'm Jo Marsh, and I run Proof & Margin.",
          "Soy Tariq Bell, de Second Act Careers.",
        ],
        optional: true,
        askedWith: "owner",
      },
    ],
  },
  {
    id: "same",
    title: "Same",
    opening:
      "First be easy to place. From here on, answer in whole sentences, as you would say them.",
    drawsOn: { name: ["company"] },
    fields: [
      {
        id: "kind",
        label: "Kind of business",
        holds: "a short sentence that names the familiar kind of business that they are",
        question: "In a plain sentence, what kind of business is {name.company|yours}?",
        why: "People can't hear how you differ until they know what you are.",
        examples: ["We're business advisers.", "I'm a career coach."],
        words: { min: 3, max: 15 },
        known: either(
          "{facts.industry:standalone}",
          "Here is what I do: {facts.industry:fragment}.",
          "Here is what I do. {facts.industry:statement}",
        ),
      },
      {
        id: "customers",
        label: "For whom",
        holds: "a short sentence that says who it is for",
        question: "In a sentence, who do you work with?",
        why: "It lets a listener think of someone to send to you.",
        examples: [
          "We work with the owners of small bakeries, the kind with one or two shops.",
          "I work with teachers.",
        ],
        words: { min: 4, max: 25 },
        known: clientIn("facts.customer"),
      },
    ],
  },
  {
    id: "fame",
    title: "Fame",
    aliases: ["claim to fame"],
    opening: "Now one thing that sets you apart.",
    drawsOn: { same: ["kind", "customers"] },
    fields: [{
      id: "claim",
      label: "What sets you apart",
      holds: "a sentence with one true result or credential",
      question: "In a sentence, what one result or credential sets you apart?",
      why: "One fact that can be checked does more than any adjective.",
      examples: [
        "We're known for halving a bakery's waste in one season.",
        "I write the careers column in a teachers' magazine.",
      ],
      words: { min: 5, max: 30 },
      known: either(
        "{facts.proof:standalone}",
        "One highlight so far: {facts.proof:fragment}.",
        "Here is one highlight. {facts.proof:statement}",
        "{facts.specialty:standalone}",
        "People rely on me for one thing above all. {facts.specialty:statement}",
      ),
    }],
  },
  {
    id: "pain",
    title: "Pain",
    opening: "Next, a problem that your listener will nod at.",
    draftFirst: true,
    drawsOn: { same: ["customers"] },
    fields: [{
      id: "problem",
      label: "The problem",
      holds: "1–2 sentences on the broad problem, in words that any listener would recognise",
      question:
        "In a sentence or two, what problem do your customers have that anyone would recognise?",
      why: "A listener who knows the problem will think of someone who has it.",
      examples: [
        "Most of them are up at three, work seventy hours a week, and still can't pay themselves.",
        "So many dread Monday, and think that teaching is all they can do.",
      ],
      words: { min: 6, max: 35 },
      known: either(
        "Three problems come up again and again: {facts.first_problem:term}; {facts.second_problem:term}; {facts.third_problem:term}.",
        "When a client first comes to me, it is often the same story: {facts.first_problem:fragment}.",
        "When a client first comes to me, it is often the same story. {facts.first_problem:statement}",
      ),
    }],
  },
  {
    id: "aim",
    title: "Aim",
    opening: "Now what you are busy with, so that a listener can help.",
    drawsOn: { same: ["customers"] },
    fields: [{
      id: "focus",
      label: "The next 90 days",
      holds: "a sentence on one thing that they are working on in the next 90 days",
      question: "In a sentence, what one thing are you working on in the next 90 days?",
      why: "It is the part that a listener can act on.",
      examples: [
        "Right now I'm looking for ten bakeries to try our new costing workshop.",
        "This spring I'm filling a first group of twelve.",
      ],
      words: { min: 5, max: 25 },
    }],
  },
  {
    id: "game",
    title: "Game",
    aliases: ["bigger game"],
    opening: "End on the larger change that you want to see.",
    draftFirst: true,
    drawsOn: { same: ["customers"], pain: ["problem"] },
    fields: [{
      id: "change",
      label: "The larger change",
      holds: "a sentence on the larger change that they want to see in the world",
      question: "In a sentence, what larger change do you want to see?",
      why: "It is the line that people remember you by.",
      examples: [
        "In the end, I want every town to keep its own baker.",
        "I want changing course at forty to be as ordinary as moving house.",
      ],
      words: { min: 5, max: 25 },
    }],
  },
];
