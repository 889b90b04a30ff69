/** The small words that carry a sentence's grammar, and those with which people talk about talking. */

const CLASSES = {
  I: "i me my myself mine",
  WE: "we us our ours",
  YOU: "you your yours yourself",
  THEY: "they them their theirs themselves he him his she her",
  THIS: "it this that these those here there",
  BE: "am is are was were be been",
  AUX: "do does did have has had can could will would shall should may might must",
  NOT: "not no never nothing none nope nah",
  WH: "what why how who where when which",
  THE: "a an the some any every each another",
  PREP: "of in on at to for from with without by about into over after before as than",
  AND: "and or so because then until while if",
  BUT: "but though although except",
  THINK:
    "know think sure unsure idea clue understand remember mean meant guess thought decide decided say said tell told wonder confused",
  HEDGE: "maybe probably perhaps mostly mainly roughly usually around suppose reckon",
  TALK:
    "question questions answer answers example examples word words message section step bit part one previous last earlier above next again ask asked asking type typed typing write wrote put chat bot canvas form",
  STEER:
    "skip wait undo cancel stop back change go continue start leave ignore delete redo move hang hold let give show help explain repeat",
  WHILE: "later now yet minute minutes sec second moment tomorrow tonight today soon still",
  /** "I", "you" and "not" in other languages, where they are no English word. */
  ABROAD:
    "je j moi vous tu pas ich mir du nicht kein keine bitte yo puedes tengo sé eu não você io non mi ik niet nie я не",
  CRY:
    "oh ah um uh er erm hmm hm ugh wow oops lol haha ok okay yes yeah yep hi hello hey sorry please thanks thank cheers well actually honestly",
} as const;

export type WordClass = keyof typeof CLASSES | "NUMBER" | "QUOTE" | "WORD";

const CLASS_OF = new Map(
  Object.entries(CLASSES).flatMap(([name, words]) =>
    words.split(" ").map((word) => [word, name as WordClass] as const)
  ),
);

export function classOf(word: string): WordClass {
  if (word === '"') return "QUOTE";
  return /\p{N}/u.test(word) ? "NUMBER" : CLASS_OF.get(word) ?? "WORD";
}
