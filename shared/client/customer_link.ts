import type {
  CustomerAnswer,
  CustomerLinkRequest,
  CustomerLinkResponse,
  CustomerPage,
} from "../contract/customer_link.ts";
import { type CallOptions, path, type Transport } from "./transport.ts";

function ownPath(docId: string): string {
  return path("canvas-tools", docId, "customer-link");
}

/** The page on which customers answer. A `ValueCanvasClient` has one as `customerLink`. */
export class CustomerLink {
  readonly #transport: Transport;

  constructor(transport: Transport) {
    this.#transport = transport;
  }

  get(docId: string, options?: CallOptions): Promise<CustomerLinkResponse> {
    return this.#transport.json("GET", ownPath(docId), options);
  }

  /** Opens a link unless there is one, and sets its greeting. */
  open(
    docId: string,
    body: CustomerLinkRequest = {},
    options?: CallOptions,
  ): Promise<CustomerLinkResponse> {
    return this.#transport.json("POST", ownPath(docId), { ...options, body });
  }

  /** Its answers stay. Its token never works again. */
  close(docId: string, options?: CallOptions): Promise<CustomerLinkResponse> {
    return this.#transport.json("DELETE", ownPath(docId), options);
  }

  /** What a customer sees. Needs no sign-in. */
  page(token: string, options?: CallOptions): Promise<CustomerPage> {
    return this.#transport.json("GET", path("customer-link", token), options);
  }

  /** Needs no sign-in. Safe to repeat with the same `answer_id`. */
  async answer(token: string, body: CustomerAnswer, options?: CallOptions): Promise<void> {
    await this.#transport.json("POST", path("customer-link", token), { ...options, body });
  }
}
