/**
 * An answer may be a fragment or whole sentences, so only a name goes inside a sentence of ours.
 * Each choice of wording is correct for either, and the shape only picks the one that reads best.
 */
import type { PieceDefinition, Prose } from "../../definition/definition.ts";
import { either, introduced, ownWordsOr } from "../phrasing.ts";

const THREE = [1, 2, 3];

const BUSINESS = either(
  "I run {interview.company:named}",
  "{interview.company:standalone}",
  "I run my own business",
);
const I_RUN = "I'm {interview.name:person}, and I run {interview.company:named|my own business}";
const WHO = either(
  I_RUN,
  "{interview.name:statement} I run {interview.company:named|my own business}",
  BUSINESS,
);
/** Every choice names someone, for a later answer's "they" to refer to. */
const CLIENT = ownWordsOr(
  "icp.role",
  "I mostly work with one kind of client",
  "Who is my typical client?",
);
const BEST = ownWordsOr(
  "interview.specialty",
  "People rely on me for one thing above all",
  "What do people rely on me for?",
);
const PROUD = ownWordsOr("interview.proof", "Here is one highlight of my work");

const NO_WORRY = [
  "That's one less thing to worry about",
  "There's no need to worry about that",
  "That needn't be a worry",
];

/** The answer may be what they keep, what they avoid, the fear itself, or its denial. */
function reassurance(number: number): string {
  const key = `payoff_${number}.without`;
  return either(
    `All without {${key}:rest}`,
    `{${key}:denial}`,
    `One less worry: {${key}:fragment}`,
    `{${key}:statement} ${NO_WORRY[number - 1]}`,
  );
}

const OBSTACLES = [
  introduced("pain_1.symptom", "One thing gets in the way"),
  "Two things get in the way. {pain_1.symptom:statement} {pain_2.symptom:statement}",
  "Three things get in the way. {pain_1.symptom:statement} {pain_2.symptom:statement} {pain_3.symptom:statement}",
];
const GOAL = introduced("payoff_1.objective", "Here is what we aim for");

/** With the first `count` pains, and their payoffs. */
function pitchOf(count: number): Prose {
  const goals = THREE.slice(0, count).map((n) => `{payoff_${n}.objective:statement}`);
  return [[
    WHO,
    CLIENT,
    either(...OBSTACLES.slice(0, count).toReversed()),
    ...count === 1 ? [GOAL] : ["Here is what we aim for", ...goals],
    either(
      "I have a way to get there, called {signature_method.name:named}",
      "I have a way to get there. {signature_method.name:statement}",
      "I have a way to get there",
    ),
    "The result? {prize.statement:statement}",
  ]];
}

const pitch: PieceDefinition = {
  kind: "pitch",
  title: "30-second pitch",
  purpose: "What to say when someone asks what you do.",
  seconds: 30,
  brief:
    "a pitch that the owner says aloud, in the first person: who it is for, their pains, the method, the prize. At most 75 words, in one paragraph.",
  template: pitchOf(3),
  shorter: [pitchOf(2), pitchOf(1)],
};

const homePage: PieceDefinition = {
  kind: "home_page",
  title: "Home page",
  purpose: "The first words that a visitor reads.",
  brief:
    "a home page that speaks to the customer as “you”: the prize as its headline, the pains, the payoffs, the method's steps, and an invitation to get in touch. At most 250 words.",
  template: [
    either("{prize.statement:headline}", "{interview.company:named}"),
    [CLIENT],
    "",
    "Where people get stuck",
    ...THREE.map((n) => [`- {pain_${n}.symptom:statement}`, `{pain_${n}.struggle:statement}`]),
    "",
    "What better looks like",
    ...THREE.map((n) => [
      `- {payoff_${n}.objective:statement}`,
      `{payoff_${n}.desire:statement}`,
      reassurance(n),
    ]),
    "",
    either(
      "How it works: {signature_method.name:named}",
      "How it works\n{signature_method.name:statement}",
      "How it works",
    ),
    "{signature_method.principles:numbered}",
    ["The result? {prize.statement:statement}"],
    "",
    "About {interview.company:named|the business}",
    [BEST, PROUD],
    "",
    "Ready to talk? Get in touch: [how to reach you]",
  ],
};

const bio: PieceDefinition = {
  kind: "bio",
  title: "Profile bio",
  purpose: "For a profile, a directory or a talk.",
  brief: "a profile bio in the first person. At most 60 words, in one paragraph.",
  template: [[
    either(
      `${I_RUN} ({interview.industry:fragment})`,
      `${I_RUN}. {interview.industry:statement}`,
      "{interview.name:statement} I run {interview.company:named|my own business}. {interview.industry:statement}",
      WHO,
    ),
    BEST,
    either(
      "{interview.outcomes:standalone}",
      "What's in it for my clients? {interview.outcomes:statement}",
    ),
    either(
      "My method is called {signature_method.name:named}",
      "I have my own way of doing things. {signature_method.name:statement}",
    ),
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
    either("Subject: {pain_1.symptom:headline} – a quick question", "Subject: A quick question"),
    "",
    "Hello [first name],",
    "",
    [BUSINESS, PROUD],
    "",
    [
      CLIENT,
      "What gets in the way? {pain_1.symptom:statement}",
      "{pain_1.struggle:statement}",
    ],
    "",
    [GOAL, reassurance(1)],
    "",
    "Does any of that sound familiar? If so, I would be glad to hear how you handle it. If not, just say so.",
    "",
    "{interview.name:person|[your name]}",
  ],
};

const PROBLEMS = [
  "Here is a problem that people in your position may have",
  "Here is another",
  "Here is a third",
];
const LAST_TIME = "When did you last run into that, if ever? What did it cost you?";

const questions: PieceDefinition = {
  kind: "questions",
  title: "Questions for five customers",
  purpose: "Ask five real customers, and see whether the canvas holds.",
  brief:
    "a numbered list of eight open questions with which the owner tests this message on five real customers. Ask about what happened in the past, not about what they would do. Cover each pain, the payoffs and the prize. Do not sell.",
  template: [
    [
      either(
        "Find five people who fit this description: {icp.role:fragment}",
        "You wrote of your ideal customer: “{icp.role:statement}” Find five people like that",
      ),
      "Ask each of them, sell nothing, and write down their exact words",
    ],
    "",
    "1. What has been hardest for you lately? (Ask this before you name any problem.)",
    ...PROBLEMS.map((lead, at) =>
      either(
        `${at + 2}. ${lead}: {pain_${at + 1}.symptom:fragment}. ${LAST_TIME}`,
        `${at + 2}. ${lead}. {pain_${at + 1}.symptom:statement} ${LAST_TIME}`,
        `${at + 2}. What else gets in your way?`,
      )
    ),
    "5. Which of those matters most to you? What have I missed?",
    "6. What have you tried or paid for so far, and how did it go?",
    either(
      "7. What made you look for help last time? (Listen for: “{icp.trigger:statement}”)",
      "7. What made you look for help last time?",
    ),
    "8. People in your position may want different things. Which of these would you pick first, and why?",
    ...THREE.map((n) => `- {payoff_${n}.objective:statement}`),
    "9. Suppose that you read this: “{prize.statement:statement}” What do you think is on offer?",
    "10. Who else should I ask?",
  ],
};

export const copy: PieceDefinition[] = [pitch, homePage, bio, email, questions];
