/** A new process, from its start to its first answer, and to the end of its first turn. */
import { type Bench, interleave, range } from "../bench.ts";
import { Contender } from "../contender.ts";
import { each } from "../entries.ts";
import { comparisonTable, spread } from "../report.ts";
import { CANVAS } from "../script.ts";
import { Thread } from "../thread.ts";

export async function measureColdStart({ platform, entries, sizes }: Bench): Promise<string> {
  const samples = await interleave(range(1, sizes.coldStarts), async (name) => {
    const startedAt = performance.now();
    await using contender = new Contender(platform, entries[name]);
    const url = `${await contender.origin}/${entries[name].functionName}`;
    // With no token, each loads its code and then refuses.
    await (await fetch(url, { method: "POST" })).bytes();
    const answeredMs = performance.now() - startedAt;
    const { endedAt } = await new Thread(contender).play(CANVAS[0]);
    return { answeredMs, turnMs: endedAt - startedAt };
  });
  return comparisonTable(`${sizes.coldStarts} cold starts`, [
    ...spread("To the first answer", samples, ({ answeredMs }) => answeredMs),
    ...spread("To the end of the first turn", samples, ({ turnMs }) => turnMs),
    ["Bundle, KB", each((name) => entries[name].bundleBytes / 1000)],
  ]);
}
