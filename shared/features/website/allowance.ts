/** What reading one site may use, over all its requests. These bound its CPU time and memory. */
import { WEBSITE_LIMITS } from "../../base/limits.ts";
import { Refusal } from "./refusals.ts";

export class Allowance {
  readonly #left = {
    /** Unpacked. */
    bytes: WEBSITE_LIMITS.site_bytes as number,
    /** Reads, chunks and header lines, each of which costs more than its bytes. */
    pieces: 30_000,
    /** Comparisons of one character, in matching the rules of robots.txt. */
    comparisons: 50_000_000,
  };

  spend(what: "bytes" | "pieces" | "comparisons", amount: number): void {
    if ((this.#left[what] -= amount) >= 0) return;
    throw new Refusal("too_large", "The site sends more than we can read at once");
  }
}
