/** What a reply's words claim and ask. It knows the usual English and Spanish phrases, no more. */
import type { AiMessage } from "../../../shared/client/mod.ts";

export type Claim = "write" | "draft" | "approval" | "finish";

const I_HAVE = String.raw`\b(?:I|we)(?:'ve| have)? (?:just |now |also )?`;
const IS_NOW = String.raw`(?:'s| is| are| has been| have been) (?:now |all |both )?`;
const WRITTEN = "saved|updated|recorded|changed|corrected|replaced|swapped";
const ITS_OBJECT = String.raw`(?:that|this|it|them|those|both|the|your|pain|payoff)\b`;

function anyOf(...patterns: string[]): RegExp {
  return new RegExp(patterns.join("|"), "i");
}

const CLAIMS: Record<Claim, RegExp> = {
  finish: anyOf(String.raw`\bcanvas${IS_NOW}(?:done|complete|finished|ready)\b`),
  approval: anyOf(
    String.raw`${I_HAVE}(?:approved|marked .{1,40}\b(?:done|approved|finished))\b`,
    String.raw`${IS_NOW}(?:approved|signed off)\b|^approved\b`,
    String.raw`\b(?:section|part)${IS_NOW}(?:done|finished)\b`,
    String.raw`\bmov(?:e|ing) on to the next section|\bhe aprobado\b`,
  ),
  draft: anyOf(`${I_HAVE}(?:drafted|rewritten|reworded|tightened|put together)\\b`),
  write: anyOf(
    `${I_HAVE}(?:${WRITTEN}|added|fixed|filled in) ${ITS_OBJECT}`,
    `${I_HAVE}(?:saved|updated|recorded)\\b`,
    String.raw`${I_HAVE}(?:put|written|noted|jotted) .{1,60}\b(?:down|in|into|under|as|on)\b`,
    String.raw`${IS_NOW}(?:saved|updated|recorded|corrected)\b`,
    String.raw`^(?:(?:${WRITTEN})\b(?: ${ITS_OBJECT}| ?[.,:!—–-])|done ?[.,:!—–-])`,
    String.raw`(?:\bhe |^)(?:guardado|actualizado|cambiado|anotado|corregido)\b`,
  ),
};
/** A sentence about another time, or about what did not happen, claims nothing of this turn. */
const NOT_NOW = /\b(?:already|earlier|so far|once|when|until|if|nothing|none|ya)\b/i;

const RATING = anyOf(
  String.raw`\b[01] ?(?:to|and|a|al|-|–) ?5\b(?! (?:words|hours|days|weeks|months|years)\b)`,
  String.raw`\b(?:would|do|could|can|please) (?:you )?(?:rate|score)\b`,
  String.raw`\b(?:your|what|a) (?:rating|score)\b.*\?|\bout of (?:5|five)\b.*\?`,
);

/** The reply's sentences, less its quotations, which are not the coach's own claims. */
function sentencesOf(text: string): string[] {
  return text.replace(/“[^”]*”|"[^"\n]*"/g, "…").replaceAll("’", "'").replaceAll("*", "")
    .split(/(?<=[.!?])\s+|\n+/);
}

export function claimsIn({ content, custom_data }: AiMessage): { claim: Claim; words: string }[] {
  // The receipt's line comes from code, and has a check of its own.
  const spoken = custom_data.text_only.reduce((text, part) => text.replace(part, ""), content);
  return sentencesOf(spoken).flatMap((words) => {
    const claim = (Object.keys(CLAIMS) as Claim[]).find((kind) => {
      const at = words.search(CLAIMS[kind]);
      // Only the claim's own clause can take it back.
      const clause = at < 0 ? "" : words.slice(0, at) + words.slice(at).split(/[,;:—–]/)[0];
      return at >= 0 && !NOT_NOW.test(clause) && !clause.endsWith("?");
    });
    return claim ? [{ claim, words }] : [];
  });
}

export function asksForRating({ content }: AiMessage): boolean {
  return sentencesOf(content).some((sentence) => RATING.test(sentence));
}
