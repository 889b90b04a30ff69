/** Model-written messages, each with the question that it follows and whether it answers it. */
import { join } from "node:path";

export interface LabelledMessage {
  /** `section.field` */
  key: string;
  isAnswer: boolean;
  text: string;
}

/** The weights are fitted to `training` alone. A line is the key, A or N, and the text. */
export function readMessages(set: "training" | "held_out"): LabelledMessage[] {
  const file = join(import.meta.dirname ?? ".", `${set}.tsv`);
  return Deno.readTextFileSync(file).trimEnd().split("\n").map((line) => {
    const [key, label, text] = line.split("\t");
    return { key, isAnswer: label === "A", text: text.replaceAll("⏎", "\n") };
  });
}
