import { createHash } from "node:crypto";

/** Seeded choices. Each name has its own sequence, so one user's choices do not shift another's. */
export class Random {
  readonly #key: string;
  #drawn = 0;

  constructor(seed: number, name: string) {
    this.#key = `${seed}:${name}`;
  }

  /** A whole number from 0 up to, but not including, `limit`. */
  below(limit: number): number {
    return createHash("sha256").update(`${this.#key}:${this.#drawn++}`).digest().readUInt32BE() %
      limit;
  }

  shuffled<Item>(items: readonly Item[]): Item[] {
    return items.map((item) => ({ item, place: this.below(2 ** 32) }))
      .sort((first, second) => first.place - second.place).map(({ item }) => item);
  }
}
