/** Model-written messages, each with the question that it follows and whether it answers it. */
import { join } from "node:path";

export interface LabelledMessage {
  /** `section.field` */
  key: string;
  isAnswer: boolean;
  text: string;
}

/** Nothing is fitted or tuned to these. */
export const HELD_OUT = ["ordinary_1", "ordinary_2", "hard"] as const;

/** A line is the key, A or N, and the text. */
export function readMessages(set: "training" | typeof HELD_OUT[number]): LabelledMessage[] {
  const file = join(import.meta.dirname ?? ".", "messages", `${set}.tsv`);
  return Deno.readTextFileSync(file).trimEnd().split("\n").map((line) => {
    const [key, label, text] = line.split("\t");
    return { key, isAnswer: label === "A", text: text.replaceAll("⏎", "\n") };
  });
}
