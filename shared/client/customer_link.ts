import type { Transport } from "./transport.ts";

export class CustomerLink {
  readonly #transport: Transport;

  constructor(transport: Transport) {
    this.#transport = transport;
  }
}
