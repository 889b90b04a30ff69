/** `deno task examine`. Exits with 1 when a run fails, and 2 when the Examiner cannot run. */
import { OpenAIError } from "openai";
import { ApiError, ConnectionError } from "../../shared/client/mod.ts";
import { readEnvironment } from "../local/settings.ts";
import { StartupError } from "../local/startup_error.ts";
import { runBatch } from "./batch.ts";
import { HELP, readOptions } from "./options.ts";
import { compare, readResults } from "./results.ts";
import { loadScenarios, pickScenarios, sampleScenarios, type Scenario } from "./scenarios.ts";
import { UsageError } from "./usage_error.ts";

function catalogue(all: readonly Scenario[]): string {
  const lines = (kind: "business" | "behaviour"): string[] => [
    ...new Set(all.map((scenario) => `  ${scenario[kind].id.padEnd(16)}${scenario[kind].about}`)),
  ];
  return ["Businesses", ...lines("business"), "Behaviours", ...lines("behaviour")].join("\n");
}

function stopSignal(): AbortSignal {
  const stopping = new AbortController();
  const stop = (): void => {
    console.error("Stopping after this turn.");
    stopping.abort();
  };
  Deno.addSignalListener("SIGINT", stop);
  if (Deno.build.os !== "windows") Deno.addSignalListener("SIGTERM", stop);
  return stopping.signal;
}

async function main(): Promise<number> {
  const options = readOptions(Deno.args);
  const { names } = options;
  if (options.help) console.log(HELP);
  else if (options.compare) console.log(compare(readResults(names[0]), readResults(names[1])));
  else if (options.list) console.log(catalogue(loadScenarios(options.scenarios)));
  else {
    const all = loadScenarios(options.scenarios);
    const scenarios = names.length > 0 ? pickScenarios(all, names) : sampleScenarios(all);
    return await runBatch(scenarios, options, readEnvironment(), stopSignal()) ? 0 : 1;
  }
  return 0;
}

function explain(error: unknown): unknown {
  if (error instanceof UsageError || error instanceof StartupError) return error.message;
  if (error instanceof ApiError || error instanceof ConnectionError) {
    return `The agent cannot be examined: ${error.message}`;
  }
  if (error instanceof OpenAIError) {
    return `The player's model failed (--scripted plays without it): ${error.message}`;
  }
  return error;
}

Deno.exit(
  await main().catch((error: unknown) => {
    console.error(explain(error));
    return 2;
  }),
);
