/** `deno task doubt` measures how well answers are told from other messages, and `--fit` refits. */
import { join } from "node:path";
import { PROJECT_DIR } from "../local/paths.ts";
import { fitWeights, weightTable } from "./fit.ts";
import { mistakesOn } from "./measure.ts";
import { HELD_OUT, readMessages } from "./messages.ts";

const WEIGHTS_FILE = join(PROJECT_DIR, "shared", "coach", "doubt", "weights.json");

if (Deno.args.includes("--fit")) {
  const table = weightTable(fitWeights(readMessages("training")));
  await Deno.writeTextFile(WEIGHTS_FILE, `${JSON.stringify(table, null, 2)}\n`);
  console.log(`Wrote ${WEIGHTS_FILE}`);
} else {
  for (const set of HELD_OUT) {
    const messages = readMessages(set);
    const answers = messages.filter(({ isAnswer }) => isAnswer).length;
    const { stored, questioned } = mistakesOn(messages);
    console.log(
      `${set}: stored ${stored.length} of ${messages.length - answers} non-answers,`,
      `questioned ${questioned.length} of ${answers} answers`,
    );
  }
}
