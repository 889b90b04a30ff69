import type { PieceDefinition } from "../../definition/definition.ts";

const THREE = [1, 2, 3];
const WHO = "I'm {interview.name}, and I run {interview.company}";
const BEST = "What I do best is {interview.specialty:phrase}";
/** The proof is optional, and is as often a fragment as a sentence. */
const PROUD = "One thing I'm proud of: {interview.proof:phrase}";

const pitch: PieceDefinition = {
  kind: "pitch",
  title: "30-second pitch",
  purpose: "What to say when someone asks what you do.",
  seconds: 30,
  brief:
    "a pitch that the owner says aloud, in the first person: who it is for, their pains, the method, the prize. At most 75 words, in one paragraph.",
  template: [[
    WHO,
    "The person I work with is {icp.role:phrase}",
    "Three things hold them back: {pain_1.symptom:phrase}, {pain_2.symptom:phrase} and {pain_3.symptom:phrase}",
    "What they want instead is {payoff_1.objective:phrase}, {payoff_2.objective:phrase} and {payoff_3.objective:phrase}",
    "I have a way to get there, called {signature_method.name}",
    "And this is where it leads: {prize.statement}",
  ]],
};

const homePage: PieceDefinition = {
  kind: "home_page",
  title: "Home page",
  purpose: "The first words that a visitor reads.",
  brief:
    "a home page that speaks to the customer as “you”: the prize as its headline, the pains, the payoffs, the method's steps, and an invitation to get in touch. At most 250 words.",
  template: [
    "{prize.statement:capital}",
    ["For {icp.role:phrase}"],
    "",
    "Where people get stuck",
    ...THREE.map((n) => `- {pain_${n}.symptom:sentence} {pain_${n}.struggle:sentence}`),
    "",
    "What they want instead",
    ...THREE.map((n) => [
      `- {payoff_${n}.objective:capital}, without {payoff_${n}.without:phrase}`,
      `{payoff_${n}.desire:sentence}`,
    ]),
    "",
    "How it works: {signature_method.name}",
    "{signature_method.principles:numbered}",
    "",
    "About {interview.company}",
    [BEST, PROUD],
    "",
    "Does this sound like you? Get in touch: [how to reach you]",
  ],
};

const bio: PieceDefinition = {
  kind: "bio",
  title: "Profile bio",
  purpose: "For a profile, a directory or a talk.",
  brief: "a profile bio in the first person. At most 60 words, in one paragraph.",
  template: [[
    WHO,
    "My field is {interview.industry:phrase}",
    BEST,
    "Clients come to me for {interview.outcomes:phrase}",
    "My method is called {signature_method.name}",
    PROUD,
  ]],
};

const email: PieceDefinition = {
  kind: "email",
  title: "First outreach email",
  purpose: "To someone who has not heard of you yet.",
  brief:
    "a first email to one possible customer whom the owner has never met. Start with a line “Subject: …”, greet them as [first name], name the pain without assuming that they have it, and end with one easy question and the owner's name. At most 120 words.",
  template: [
    "Subject: A question about {pain_1.symptom:phrase}",
    "",
    "Hello [first name],",
    "",
    [
      "I run {interview.company}",
      "The person I usually work with is {icp.role:phrase}",
      "One problem I help with is {pain_1.symptom:phrase}",
      "{pain_1.struggle:sentence}",
    ],
    "",
    ["The aim is {payoff_1.objective:phrase}, without {payoff_1.without:phrase}", PROUD],
    "",
    "Is that something you run into? If so, I would be glad to hear how you handle it. If not, just say so.",
    "",
    "{interview.name}",
  ],
};

const questions: PieceDefinition = {
  kind: "questions",
  title: "Questions for five customers",
  purpose: "Ask five real customers, and see whether the canvas holds.",
  brief:
    "a numbered list of eight open questions with which the owner tests this message on five real customers. Ask about what happened in the past, not about what they would do. Cover each pain, the payoffs and the prize. Do not sell.",
  template: [
    [
      "Find five people who fit this description: {icp.role:phrase}",
      "Ask each of them, sell nothing, and write down their exact words",
    ],
    "",
    ...[
      "What has been hardest for you lately? (Ask this before you name any problem.)",
      ...THREE.map((n) =>
        `When did you last run into “{pain_${n}.symptom:phrase}”, if ever? What did it cost you?`
      ),
      "Which of those three matters most to you? What have I missed?",
      "What have you tried or paid for so far, and how did it go?",
      "What made you look for help last time? (Listen for: {icp.trigger:phrase}.)",
      "Which would you pick first, and why: {payoff_1.objective:phrase}; {payoff_2.objective:phrase}; {payoff_3.objective:phrase}?",
      "When you hear “{prize.statement}”, what do you think is on offer?",
      "Who else should I ask?",
    ].map((question, at) => `${at + 1}. ${question}`),
  ],
};

export const copy: PieceDefinition[] = [pitch, homePage, bio, email, questions];
