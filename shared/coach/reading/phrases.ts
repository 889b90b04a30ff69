import { fold } from "../../base/text/clean.ts";

/**
 * The stock phrases that are acted on at once. They are English. One that is missing here is not
 * stored for that: it is a doubt, and the buttons that come with it do the same.
 */
const PHRASES = {
  praise:
    /(?:(?:that|it|this|all) )?(?:looks|sounds|seems|is|all) (?:very |really )?(?:good|great|fine|right|perfect)(?: to me| now)?|(?:that'?s|it'?s) (?:good|great|fine|right|perfect|correct)|(?:very )?good|great|perfect|excellent|fine|spot on|love it|lgtm|approved?|i approve|i'm happy(?: with (?:it|that))?|happy with (?:it|that)|(?:keep|leave) (?:it|that)(?: as it is| as is)?|no changes?|👍|👌|✅/u,
  yes: /yes(?: it is)?|yeah?|ye|yh|ya|yep|yup|y|sure|correct|exactly|agreed/,
  use:
    /accept|(?:use|save|add) (?:it|that)(?: as (?:the|my) answer)?|(?:that|it)(?: is|'?s) my answer/,
  no:
    /no|nope|nah|n|not (?:quite|really|yet|right|happy)(?: right)?|reject|(?:i want to |can i |let's )?(?:change|edit) (?:it|this|that|something)|👎/u,
  okay: /ok(?:ay|ey)?|k|alright|all right/,
  thanks:
    /thanks(?: a lot)?|thank you(?: very much| so much)?|thx|cheers|got it|i see|understood|cool|nice|hi|hello|hey|hmm+|oh|oops|actually|mate|please|🙂|😊|🙏/u,
  proceed:
    /done|i'm done|(?:i think )?that'?s (?:all(?: of them| i'?ve got)?|it|everything|the lot)|finished|no more|next|continue|go on|go ahead|carry on|(?:let's )?(?:move on|go|start|begin|continue)|ready/,
  skip:
    /(?:can i |can we |let's |i'll )?skip(?: (?:it|this|that)(?: one| question)?)?(?: for now)?|pass|n\/a|none|nothing|tbd|(?:i'd )?rather not(?: say)?/,
  help:
    /(?:i need |can you |could you )?help(?: me)?|(?:i )?(?:really )?(?:don'?t|do not) (?:know|understand|get it)(?: yet)?|idk|dunno|no idea|(?:i'm )?(?:not sure|unsure)|i'm stuck|what do you mean(?: by (?:that|this))?|what does (?:that|this) mean|(?:can you |could you )?explain(?: that)?|(?:(?:can|could) (?:you|i) )?(?:give me |give |show me |have |see |got )?(?:an |some |any |for )?(?:examples?|ideas|suggestions)|suggest (?:some|something)|like what|such as|what|huh/,
  cancel:
    /never ?mind|nvm|cancel(?: that| it)?|forget (?:it|that)|(?:don'?t|do not) change (?:it|that|anything)|leave as is|i(?:'?ve)? changed my mind|keep the (?:old|original)(?: one)?|(?:just )?(?:keep|leave) (?:it|that) (?:as it was|how it (?:was|is)|alone|the same)/,
  later:
    /(?:can (?:i|we) |let'?s |i'?ll )?(?:come back(?: to (?:it|this|that))?(?: later)?|(?:do|answer) (?:it|this|that)(?: one)? later)|later/,
  undo: /(?:can (?:i|you) )?undo(?: (?:it|that|this))?|take (?:it|that) back/,
  draft: /(?:can you |could you |you )?(?:draft|write) (?:it|this|one)(?: for me)?/,
  show:
    /what (?:did|have) i (?:write|written|say|said|put)(?: so far)?|what do (?:we|you|i) have(?: so far)?|show (?:me )?(?:it|(?:the|my) (?:draft|canvas|answers)|what i wrote)|where (?:are|were) we/,
} as const;

export type Phrase = keyof typeof PHRASES;

const WHOLE_PHRASES = Object.entries(PHRASES).map(([name, { source }]) =>
  [name as Phrase, new RegExp(`(?:${source})(?: |$)`, "uy")] as const
);
/** When a message strings phrases together, as in "no thanks", the first of these decides. */
const PRECEDENCE: readonly Phrase[] = [
  "undo",
  "cancel",
  "later",
  "draft",
  "show",
  "help",
  "skip",
  "no",
  "use",
  "praise",
  "yes",
  "proceed",
  "okay",
  "thanks",
];
const LONGEST_PHRASE = 80;

export function agrees(phrase: Phrase): boolean {
  return ["praise", "yes", "use", "okay"].includes(phrase);
}

/** The kind of a message that is made of stock phrases and nothing else. */
export function readPhrase(text: string): Phrase | undefined {
  if (text.trim().length > LONGEST_PHRASE) return undefined;
  const bare = fold(
    text.replace(/[\ufe0f\u{1f3fb}-\u{1f3ff}]/gu, "").replace(
      /\p{Extended_Pictographic}/gu,
      " $& ",
    ),
  )
    .replace(/[\s.,!?…;:"“”]+/g, " ").trim();
  if (bare === "") return text.includes("?") ? "help" : "thanks";

  const found = new Set<Phrase>();
  for (let at = 0; at < bare.length;) {
    const ends = WHOLE_PHRASES.map(([, pattern]) => {
      pattern.lastIndex = at;
      return pattern.test(bare) ? pattern.lastIndex : at;
    });
    const longest = Math.max(...ends);
    if (longest === at) return undefined;
    found.add(WHOLE_PHRASES[ends.indexOf(longest)][0]);
    at = longest;
  }
  return PRECEDENCE.find((phrase) => found.has(phrase));
}
