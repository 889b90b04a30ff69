/** `deno task doubt` measures how well answers are told from other messages, and `--fit` refits. */
import { join } from "node:path";
import { PROJECT_DIR } from "../local/paths.ts";
import { fitWeights, weightTable } from "./fit.ts";
import { mistakesOn } from "./measure.ts";
import { readMessages } from "./messages.ts";

const WEIGHTS_FILE = join(PROJECT_DIR, "shared", "coach", "doubt", "weights.json");

if (Deno.args.includes("--fit")) {
  const table = weightTable(fitWeights(readMessages("training")));
  await Deno.writeTextFile(WEIGHTS_FILE, `${JSON.stringify(table, null, 2)}\n`);
  console.log(`Wrote ${WEIGHTS_FILE}`);
} else {
  const messages = readMessages("held_out");
  const answers = messages.filter(({ isAnswer }) => isAnswer).length;
  const { stored, questioned } = mistakesOn(messages);
  console.log(`Stored, of ${messages.length - answers} that are no answer: ${stored.length}`);
  console.log(`Questioned, of ${answers} answers: ${questioned.length}`);
}
