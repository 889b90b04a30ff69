import { cleanText } from "../text/clean.ts";

/** Sentences about state, which only code may write. The patterns are English. */
const STATE_CLAIMS = [
  /\b(?:i|we)(?:'ve| have|'ll| will)? (?:just |now |already )?(?:saved?|recorded|stored|added|updated|changed|marked|locked)\b/,
  /(?:'s|\bis|\bare|\bbeen|\bwas) (?:now |all )?(?:saved|recorded|stored|updated|approved)\b[^?]*$/,
  /(?:^|[,;:—–] ?)\W*(?:saved|updated)\b(?:[.!,]| (?:it|that|this|to|as|your)\b|$)/,
  /\b(?:let's|let us|time to|(?:i|we)(?:'ll| will| can)) (?:now )?move on\b|\bmoving on\b|\bnext section\b/,
  /\b(?:section|canvas) is (?:now |all )?(?:done|complete|finished)\b/,
  /\b(?:you|please) rate\b|\bon a scale\b|\b0(?: to |-|–)5\b/,
];
/** From one of these words on, a sentence waits until it is whole and can be judged. */
const CLAIM_WORDS =
  "i we let that this it time saved recorded stored updated approved moving next section canvas please rate scale 0"
    .split(" ");
const MAY_START_CLAIM = new RegExp(`\\b(?:${CLAIM_WORDS.join("|")})\\b|[<\`{]`, "i");
const INTERNAL_OUTPUT = /<\/?think|```|\{\s*"/;
const SENTENCE_END = /[.!?…؟]+["”’)*_]*(?=\s)|[。！？]+|(?<=\S)(?=[ \t]*\n)/;
export const QUESTION_MARK = /[?？؟]/;
/** A word that may still grow, half an emoji, and punctuation that would dangle. */
const UNFINISHED_TAIL = /[\s,;:—–-]{0,8}[A-Za-z'’]{0,40}[\ud800-\udbff]?$/;
const LONGEST_REPLY = 2000;

/** The text less its unfinished tail. A word that cannot grow into a claim's need not wait. */
function settled(text: string): string {
  const word = text.match(/[a-z]{1,40}$/i)?.[0].toLowerCase();
  const isSafe = word && !CLAIM_WORDS.some((risky) => risky.startsWith(word));
  return isSafe ? text : text.replace(UNFINISHED_TAIL, "");
}

/** Lets a model's reply through as it arrives, less any sentence that code should have written. */
export class ReplyGate {
  /** Whether a question got through. */
  asked = false;
  /** Whether anything got through. */
  spoke = false;
  readonly #say: (text: string) => void;
  readonly #mayAsk: boolean;
  #sentence = "";
  #shown = 0;
  #room = LONGEST_REPLY;

  /** Without `mayAsk`, code asks the next question, so the model's questions are dropped. */
  constructor(say: (text: string) => void, mayAsk: boolean) {
    this.#say = say;
    this.#mayAsk = mayAsk;
  }

  push(text: string): void {
    this.#sentence += text.slice(0, Math.max(0, this.#room));
    this.#room -= text.length;
    for (let end; (end = this.#sentence.match(SENTENCE_END));) {
      this.#closeSentence((end.index ?? 0) + end[0].length);
    }
    if (!this.#mayAsk) return;
    const whole = settled(this.#sentence);
    const risk = whole.search(MAY_START_CLAIM);
    this.#show(risk < 0 ? whole.length : whole.slice(0, risk).replace(/[\s,;:—–-]+$/, "").length);
  }

  end(): void {
    this.#closeSentence(this.#sentence.trimEnd().length);
  }

  #closeSentence(length: number): void {
    const sentence = this.#sentence.slice(0, length);
    const plain = sentence.toLowerCase().replaceAll("’", "'").trim();
    const isQuestion = QUESTION_MARK.test(sentence);
    const isInternal = INTERNAL_OUTPUT.test(sentence);
    if (
      isInternal || (isQuestion && !this.#mayAsk) || STATE_CLAIMS.some((claim) => claim.test(plain))
    ) {
      if (this.#shown > 0) this.#say(/[,;:—–]/.test(sentence[this.#shown]) ? "." : "…");
    } else {
      this.#show(length);
      this.asked ||= isQuestion;
    }
    if (isInternal) this.#room = 0;
    this.#sentence = isInternal ? "" : this.#sentence.slice(length);
    this.#shown = 0;
  }

  #show(upTo: number): void {
    const text = cleanText(this.#sentence.slice(this.#shown, upTo));
    if (text.trim() === "") return;
    this.#shown = upTo;
    this.#say(this.spoke ? text : text.trimStart());
    this.spoke = true;
  }
}
