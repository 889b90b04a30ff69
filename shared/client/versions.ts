import type { Transport } from "./transport.ts";

export class Versions {
  readonly #transport: Transport;

  constructor(transport: Transport) {
    this.#transport = transport;
  }
}
