import { join } from "node:path";

/** A file that release 13b6d38 made. `make_fixtures.ts` says how. */
export function fixture(name: string) {
  return join(import.meta.dirname!, "13b6d38", name);
}

export function jsonFixture(name: string) {
  return JSON.parse(Deno.readTextFileSync(fixture(name)));
}
