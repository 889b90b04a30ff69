/** What can be told about an answer from its words alone. The word lists are English. */
import { fold } from "../../base/text/clean.ts";
import { stemsOf } from "../../base/text/stems.ts";

const JARGON = new RegExp(
  `\\b(?:${
    [
      "actionable",
      "best[- ]in[- ]class",
      "best[- ]of[- ]breed",
      "(?:bleeding|cutting|leading)[- ]edge",
      "core competenc(?:y|ies)",
      "customer[- ]centric",
      "deliverables",
      "empower(?:s|ed|ing|ment)?",
      "end[- ]to[- ]end",
      "game[- ]chang(?:ers?|ing)",
      "holistic(?:ally)?",
      "ideat(?:e|ion)",
      "impactful",
      "leverag(?:e|es|ing)",
      "low[- ]hanging fruit",
      "mission[- ]critical",
      "move the needle",
      "next[- ](?:level|generation)",
      "operationali[sz]e",
      "optimi[sz](?:e|es|ed|ing|ation)",
      "paradigms?",
      "results[- ](?:driven|oriented)",
      "scalable",
      "seamless(?:ly)?",
      "state[- ]of[- ]the[- ]art",
      "streamlin(?:e|es|ed|ing)",
      "synerg(?:y|ies|istic)",
      "thought leader(?:s|ship)?",
      "transformational",
      "turnkey",
      "utili[sz](?:e|es|ing)",
      "value[- ]add(?:ed)?",
      "world[- ]class",
    ].join("|")
  })\\b`,
  "g",
);

export function jargonIn(text: string): string[] {
  return [...new Set(fold(text).match(JARGON) ?? [])];
}

/** Whether two texts have most of their telling words in common, in any order and form. */
export function sayTheSame(first: string, second: string): boolean {
  const [ours, theirs] = [stemsOf(first), stemsOf(second)];
  const shared = [...ours].filter((stem) => theirs.has(stem)).length;
  return shared > 0 && shared / (ours.size + theirs.size - shared) >= 0.6;
}
