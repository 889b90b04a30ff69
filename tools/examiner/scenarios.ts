/** Reads the data files, and crosses businesses with behaviours. */
import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { z } from "zod";
import { decodeText } from "../../shared/features/import/decode.ts";
import { type Behaviour, behaviourFile, rethoughtPlaces } from "./behaviour.ts";
import { type Business, businessFile, type Story } from "./business.ts";
import { UsageError } from "./usage_error.ts";

export interface Scenario {
  /** "business/behaviour" */
  id: string;
  business: Business;
  behaviour: Behaviour;
  /** The business's paragraphs in the behaviour's language. */
  story: Story;
}

const OWN_FOLDER = fileURLToPath(new URL(".", import.meta.url));

/** Reads a JSON file. Throws a `UsageError` that names the file and what is wrong in it. */
export function readDataFile<Data>(file: string, schema: z.ZodType<Data>): Data {
  try {
    return schema.parse(JSON.parse(decodeText(Deno.readFileSync(file))));
  } catch (error) {
    const cause = error instanceof z.ZodError ? z.prettifyError(error) : String(error);
    throw new UsageError(`${file} cannot be used: ${cause}`);
  }
}

function readFolder<Data>(folder: string, schema: z.ZodType<Data>): (Data & { id: string })[] {
  if (!existsSync(folder)) return [];
  return Array.from(Deno.readDirSync(folder), ({ name }) => name)
    .filter((name) => name.endsWith(".json"))
    .sort()
    .map((name) => ({ ...readDataFile(join(folder, name), schema), id: basename(name, ".json") }));
}

function cross(business: Business, behaviour: Behaviour): Scenario[] {
  const { language } = behaviour;
  const story = language ? business.translations[language] : business.paragraphs;
  const playable = rethoughtPlaces(behaviour).every((place) => place in business.second_thoughts);
  const id = `${business.id}/${behaviour.id}`;
  return story && playable ? [{ id, business, behaviour, story }] : [];
}

/** Every pair that can be played, from the built-in files and those under `extraFolder`. */
export function loadScenarios(extraFolder?: string): Scenario[] {
  if (extraFolder && !existsSync(extraFolder)) {
    throw new UsageError(`The folder ${extraFolder} does not exist.`);
  }
  const roots = extraFolder ? [OWN_FOLDER, extraFolder] : [OWN_FOLDER];
  const businesses = roots.flatMap((root) => readFolder(join(root, "businesses"), businessFile));
  const behaviours = roots.flatMap((root) => readFolder(join(root, "behaviours"), behaviourFile));
  const pairs = behaviours.flatMap((how) => businesses.flatMap((who) => cross(who, how)));
  return [...new Map(pairs.map((scenario) => [scenario.id, scenario])).values()];
}

/** The scenarios that each name picks: a business, a behaviour, "business/behaviour" or "all". */
export function pickScenarios(all: readonly Scenario[], names: readonly string[]): Scenario[] {
  const picked = names.flatMap((name) => {
    const matches = all.filter(({ id }) => ["all", id, ...id.split("/")].includes(name));
    if (matches.length > 0) return matches;
    throw new UsageError(`No scenario is called "${name}". --list shows them.`);
  });
  return [...new Set(picked)];
}

/** Each behaviour once, taking the businesses that are not held out in turn. */
export function sampleScenarios(all: readonly Scenario[]): Scenario[] {
  const open = all.filter(({ business }) => !business.held_out);
  return [...Map.groupBy(open, ({ behaviour }) => behaviour.id).values()]
    .map((group, index) => group[index % group.length]);
}
