/**
 * An answer may be a fragment or whole sentences, so it goes inside a sentence of ours only if it was given in that form.
 *
 * Each choice of wording is correct for either, and the shape only picks the one that reads best.
 */
import type { PieceDefinition, Prose } from "../../definition/definition.ts";
import { clientIn, either, introduced, outcomesIn, ownWordsOr } from "../phrasing.ts";

const THREE = [1, 2, 3];

const COMPANY = "{interview.company:named|my own business}";

/** The business and its field, after a sentence's start that ends in "I run". */
function business(start: string): string {
  return either(
    `${start} ${COMPANY} ({interview.industry:fragment})`,
    `${start} ${COMPANY}. {interview.industry:statement}`,
    `${start} ${COMPANY}`,
  );
}

const BUSINESS = business("I run");
const WHO = either(
  business("I'm {interview.name:person}, and I run"),
  business("{interview.name:statement} I run"),
  BUSINESS,
);
const BEST = ownWordsOr("interview.specialty", "People rely on me for one thing above all");
const PROUD = ownWordsOr("interview.proof", "One highlight so far", "Here is one highlight.");
const DESTINATION = introduced("prize.statement", "Here is where it leads");

const AGAIN = "One problem comes up again and again";
const ONE_PROBLEM = introduced("pain_1.symptom", AGAIN);
/** Three of unlike shapes sound like a jumble, so then the first is told in full. */
const PROBLEMS_IN_FULL = either(
  "Three problems come up again and again: {pain_1.symptom:term}; {pain_2.symptom:term}; {pain_3.symptom:term}",
  `${AGAIN}: {pain_1.symptom:fragment}. {pain_1.struggle:statement}`,
  `${AGAIN}. {pain_1.symptom:statement} {pain_1.struggle:statement}`,
  ONE_PROBLEM,
);

function pitchWith(problem: string): Prose {
  return [[
    WHO,
    clientIn("icp.role"),
    problem,
    either(
      "I have a way to change that, called {signature_method.name:named}",
      "I have a way to change that",
    ),
    DESTINATION,
  ]];
}

const pitch: PieceDefinition = {
  kind: "pitch",
  title: "30-second pitch",
  purpose: "What to say when someone asks what you do.",
  seconds: 30,
  brief:
    "a pitch that the owner says aloud, in the first person: what they do, who it is for, their pains, the method, the prize. At most 75 words, in one paragraph.",
  template: pitchWith(PROBLEMS_IN_FULL),
  shorter: [pitchWith(ONE_PROBLEM)],
  mayUse: ["interview.industry", "pain_1.struggle", ...THREE.map((n) => `payoff_${n}.objective`)],
};

/** A bare "their weekends" may be what is kept or what is avoided, so only these two are safe. */
function reassurance(key: string): string {
  return either(`All without {${key}:rest}`, `{${key}:denial}`);
}

const homePage: PieceDefinition = {
  kind: "home_page",
  title: "Home page",
  purpose: "The first words that a visitor reads.",
  brief:
    "a home page that speaks to the customer as “you”: the prize as its headline, what the owner does, the pains, the payoffs, the method's steps, and an invitation to get in touch. At most 250 words.",
  mayUse: ["interview.name", "interview.industry"],
  template: [
    either("{prize.statement:headline}", "{interview.company:named}"),
    [either("{interview.industry:standalone}", WHO)],
    "",
    "Who this is for",
    either(
      "My typical client is {icp.role:complement}",
      "My clients {icp.role:predicate}",
      "{icp.role:statement}",
    ),
    "",
    "Where a typical client gets stuck",
    ...THREE.map((n) => [`- {pain_${n}.symptom:statement}`, `{pain_${n}.struggle:statement}`]),
    "",
    "What we work towards",
    ...THREE.map((n) => [
      `- {payoff_${n}.objective:statement}`,
      `{payoff_${n}.desire:statement}`,
      reassurance(`payoff_${n}.without`),
    ]),
    "",
    either(
      "How it works: {signature_method.name:named}",
      "How it works",
    ),
    "{signature_method.principles:numbered}",
    [DESTINATION],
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
    WHO,
    BEST,
    outcomesIn("interview.outcomes"),
    "My method is called {signature_method.name:named}",
    PROUD,
  ]],
};

const email: PieceDefinition = {
  kind: "email",
  title: "First outreach email",
  purpose: "To someone who has not heard of you yet.",
  brief:
    "a first email to one possible customer whom the owner has never met. Start with a line “Subject: …”, greet them as [first name], say what the owner does, name the pain without assuming that they have it, and end with one easy question and the owner's name. At most 120 words.",
  mayUse: ["interview.industry", "icp.role", "payoff_1.desire", "payoff_1.without"],
  template: [
    either("Subject: {pain_1.symptom:headline} – a quick question", "Subject: A quick question"),
    "",
    "Hello [first name],",
    "",
    [BUSINESS, PROUD],
    "",
    // "A client" is someone for "she", "he" and "they" alike, and puts the reader in no box.
    [
      introduced("pain_1.symptom", "When a client first comes to me, it is often the same story"),
      "{pain_1.struggle:statement}",
    ],
    "",
    [
      either(
        "Here is what we work towards: {payoff_1.objective:fragment}. {payoff_1.desire:statement}",
        introduced("payoff_1.desire", "Here is what we work towards"),
      ),
    ],
    "",
    "Does that problem sound familiar? If so, just reply, and we can find a time to talk.",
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
