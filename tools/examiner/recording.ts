/** What `--record` keeps of a run, so that it can be played again with no model. */
import { z } from "zod";
import { resultOf } from "./results.ts";
import { faultsIn, type Run } from "./run.ts";

export const recordingFile = z.object({
  model: z.string(),
  scenario: z.string(),
  /** What code found. A replay must find the same. */
  outcome: z.object({
    finished: z.boolean(),
    facts_landed: z.int(),
    faults: z.array(z.string()),
  }),
  /** The owner's messages, which a model may have worded. A button is its label. */
  messages: z.array(z.string()),
  /** The coach model's answers, in the order of its calls. */
  outputs: z.array(z.string()),
});

export type Recording = z.infer<typeof recordingFile>;

export function recordingOf(run: Run, model: string, outputs: string[]): Recording {
  const { scenario, finished, facts_landed } = resultOf(run);
  // The ending's faults are left out, as a judge may have had a say in them.
  const faults = run.turns.flatMap(({ findings }, index) =>
    faultsIn(findings).map((fault) => `turn ${index + 1}: ${fault}`)
  );
  const messages = run.turns.map(({ move }) => move.label ?? move.text);
  return { model, scenario, outcome: { finished, facts_landed, faults }, messages, outputs };
}
