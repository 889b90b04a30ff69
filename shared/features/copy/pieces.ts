/** The five pieces: the fields that each is made from, its template, and its brief for a model. */
import { joinWithAnd } from "../../base/text/words.ts";
import { type Answers, capitalised, ended } from "../../definition/wording.ts";
import type { CopyKind } from "./kinds.ts";

export interface PieceDefinition {
  title: string;
  /** `section.field` keys. Neither the template nor a model sees any other field. */
  uses: readonly string[];
  brief: string;
  /** Lines of text. They claim nothing that the canvas does not say. */
  template(answers: Answers): string[];
}

const THREE = [1, 2, 3];

function ofAll(section: string, ...fields: string[]): string[] {
  return THREE.flatMap((number) => fields.map((field) => `${section}_${number}.${field}`));
}

function listed(answers: Answers, keys: readonly string[]): string {
  return joinWithAnd(keys.map((key) => answers.phrase(key)));
}

function paragraph(...sentences: string[]): string {
  return sentences.filter((sentence) => sentence).map(ended).join(" ");
}

/** The proof is optional, and is as often a fragment as a sentence. */
function proud(answers: Answers): string {
  const proof = answers.phrase("interview.proof");
  return proof && `One thing I'm proud of: ${proof}`;
}

const pitch: PieceDefinition = {
  title: "30-second pitch",
  uses: [
    "interview.name",
    "interview.company",
    "icp.role",
    ...ofAll("pain", "symptom"),
    ...ofAll("payoff", "objective"),
    "signature_method.name",
    "prize.statement",
  ],
  brief:
    "a pitch that the owner says aloud, in the first person: who it is for, their pains, the method, the prize. At most 75 words, in one paragraph.",
  template: (the) => [paragraph(
    `I'm ${the.exact("interview.name")}, and I run ${the.exact("interview.company")}`,
    `The person I work with is ${the.phrase("icp.role")}`,
    `Three things hold them back: ${listed(the, ofAll("pain", "symptom"))}`,
    `What they want instead is ${listed(the, ofAll("payoff", "objective"))}`,
    `I have a way to get there, called ${the.exact("signature_method.name")}`,
    `And this is where it leads: ${the.exact("prize.statement")}`,
  )],
};

const homePage: PieceDefinition = {
  title: "Home page",
  uses: [
    "interview.company",
    "interview.specialty",
    "interview.proof",
    "icp.role",
    ...ofAll("pain", "symptom", "struggle"),
    ...ofAll("payoff", "objective", "desire", "without"),
    "signature_method.name",
    "signature_method.principles",
    "prize.statement",
  ],
  brief:
    "a home page that speaks to the customer as “you”: the prize as its headline, the pains, the payoffs, the method's steps, and an invitation to get in touch. At most 250 words.",
  template: (the) => [
    capitalised(the.exact("prize.statement")),
    ended(`For ${the.phrase("icp.role")}`),
    "",
    "Where people get stuck",
    ...THREE.map((n) =>
      `- ${the.sentence(`pain_${n}.symptom`)} ${the.sentence(`pain_${n}.struggle`)}`
    ),
    "",
    "What they want instead",
    ...THREE.map((n) =>
      `- ${
        paragraph(
          `${capitalised(the.exact(`payoff_${n}.objective`))}, ${
            the.without(`payoff_${n}.without`)
          }`,
          the.sentence(`payoff_${n}.desire`),
        )
      }`
    ),
    "",
    `How it works: ${the.exact("signature_method.name")}`,
    ...the.items("signature_method.principles").map((step, at) => `${at + 1}. ${step}`),
    "",
    `About ${the.exact("interview.company")}`,
    paragraph(
      `What I do best is ${the.phrase("interview.specialty")}`,
      proud(the),
    ),
    "",
    "Does this sound like you? Get in touch: [how to reach you]",
  ],
};

const bio: PieceDefinition = {
  title: "Profile bio",
  uses: [
    "interview.name",
    "interview.company",
    "interview.industry",
    "interview.specialty",
    "interview.outcomes",
    "interview.proof",
    "signature_method.name",
  ],
  brief: "a profile bio in the first person. At most 60 words, in one paragraph.",
  template: (the) => [paragraph(
    `I'm ${the.exact("interview.name")}, and I run ${the.exact("interview.company")}`,
    `My field is ${the.phrase("interview.industry")}`,
    `What I do best is ${the.phrase("interview.specialty")}`,
    `Clients come to me for ${the.phrase("interview.outcomes")}`,
    `My method is called ${the.exact("signature_method.name")}`,
    proud(the),
  )],
};

const email: PieceDefinition = {
  title: "First outreach email",
  uses: [
    "interview.name",
    "interview.company",
    "interview.proof",
    "icp.role",
    "pain_1.symptom",
    "pain_1.struggle",
    "payoff_1.objective",
    "payoff_1.without",
  ],
  brief:
    "a first email to one possible customer whom the owner has never met. Start with a line “Subject: …”, greet them as [first name], name the pain without assuming that they have it, and end with one easy question and the owner's name. At most 120 words.",
  template: (the) => [
    `Subject: A question about ${the.phrase("pain_1.symptom")}`,
    "",
    "Hello [first name],",
    "",
    paragraph(
      `I run ${the.exact("interview.company")}`,
      `The person I usually work with is ${the.phrase("icp.role")}`,
      `One problem I help with is ${the.phrase("pain_1.symptom")}`,
      the.sentence("pain_1.struggle"),
    ),
    "",
    paragraph(
      `The aim is ${the.phrase("payoff_1.objective")}, ${the.without("payoff_1.without")}`,
      proud(the),
    ),
    "",
    "Is that something you run into? If so, I would be glad to hear how you handle it. If not, just say so.",
    "",
    the.exact("interview.name"),
  ],
};

const questions: PieceDefinition = {
  title: "Questions for five customers",
  uses: [
    "icp.role",
    "icp.trigger",
    ...ofAll("pain", "symptom"),
    ...ofAll("payoff", "objective"),
    "prize.statement",
  ],
  brief:
    "a numbered list of eight open questions with which the owner tests this message on five real customers. Ask about what happened in the past, not about what they would do. Cover each pain, the payoffs and the prize. Do not sell.",
  template: (the) => [
    paragraph(
      `Find five people who fit this description: ${the.phrase("icp.role")}`,
      "Ask each of them, sell nothing, and write down their exact words",
    ),
    "",
    ...[
      "What has been hardest for you lately? (Ask this before you name any problem.)",
      ...ofAll("pain", "symptom").map((key) =>
        `When did you last run into “${the.phrase(key)}”, if ever? What did it cost you?`
      ),
      "Which of those three matters most to you? What have I missed?",
      "What have you tried or paid for so far, and how did it go?",
      `What made you look for help last time? (Listen for: ${the.phrase("icp.trigger")}.)`,
      `Which would you pick first, and why: ${
        ofAll("payoff", "objective").map((key) => the.phrase(key)).join("; ")
      }?`,
      `When you hear “${the.exact("prize.statement")}”, what do you think is on offer?`,
      "Who else should I ask?",
    ].map((question, at) => `${at + 1}. ${question}`),
  ],
};

export const PIECES: Record<CopyKind, PieceDefinition> = {
  pitch,
  home_page: homePage,
  bio,
  email,
  questions,
};
