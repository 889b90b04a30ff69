/** `deno run -A tools/house/main.ts [folder]`: checks that a project's imports point one way. */
import { PROJECT_DIR } from "../local/paths.ts";
import { breachesOf } from "./breaches.ts";
import { readGraph } from "./graph.ts";

const graph = await readGraph(Deno.args[0] ?? PROJECT_DIR, ["shared", "web/src", "supabase"]);
if (graph.imports.length === 0) throw new Error("No imports were found, so nothing was checked");

const breaches = breachesOf(graph);
for (const { rule, lines } of breaches) console.error([rule, ...lines].join("\n  ") + "\n");
if (breaches.length > 0) Deno.exit(1);
console.log(`Checked ${graph.imports.length} imports`);
