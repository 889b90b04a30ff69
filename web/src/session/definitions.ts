import type { ValueCanvasClient } from "../../../shared/client/mod.ts";
import type { PublicDefinition } from "../../../shared/definition/definition.ts";
import { deadline } from "../base/coalesce.ts";

export class UnknownCanvasType extends Error {
  constructor() {
    super("This kind of canvas is no longer offered");
  }
}

/** The server's canvas types. They change only with a deployment, so a page fetches them once. */
export class Definitions {
  readonly #client: ValueCanvasClient;
  #fetched?: Promise<PublicDefinition[]>;

  constructor(client: ValueCanvasClient) {
    this.#client = client;
  }

  list(): Promise<PublicDefinition[]> {
    return this.#fetched ??= this.#client.listDefinitions(deadline()).then(
      ({ definitions }) => definitions,
      (error) => {
        this.#fetched = undefined;
        throw error;
      },
    );
  }

  /** Asks again before it gives up, in case the type is newer than this page. */
  async get(id: string): Promise<PublicDefinition> {
    const known = (await this.list()).find((each) => each.id === id);
    if (known) return known;
    this.#fetched = undefined;
    const fresh = (await this.list()).find((each) => each.id === id);
    if (!fresh) throw new UnknownCanvasType();
    return fresh;
  }
}
