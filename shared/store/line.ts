/** A number of slots, and a waiting line for them that refuses early what it cannot serve in time. */

/** Bounds the memory of waiting requests, however quick the database has been. */
const LONGEST_LINE = 1000;

/** The line is too long. Nothing was done. */
export class LineFull extends Error {
  override readonly name = "LineFull";
  readonly expectedMilliseconds: number;

  constructor(expectedMilliseconds: number) {
    super("The line is too long");
    this.expectedMilliseconds = expectedMilliseconds;
  }
}

export class Line {
  readonly #slots: number;
  readonly #patienceMilliseconds: number;
  /** Work that is under way goes first: finishing it is what shortens the line. */
  readonly #underWay = new Set<() => void>();
  readonly #newcomers = new Set<() => void>();
  #taken = 0;
  /** How long a slot has lately been held. */
  #meanMilliseconds = 0;
  #movedAt = 0;

  constructor(slots: number, patienceMilliseconds: number) {
    this.#slots = slots;
    this.#patienceMilliseconds = patienceMilliseconds;
  }

  get isIdle(): boolean {
    return this.#taken === 0;
  }

  get length(): number {
    return this.#underWay.size + this.#newcomers.size;
  }

  /** Runs `work` in a slot. Only a newcomer is ever refused, with `LineFull`. */
  async run<Result>(isUnderWay: boolean, work: () => Promise<Result>): Promise<Result> {
    if (this.#taken < this.#slots) this.#taken++;
    else if (isUnderWay) await new Promise<void>((resolve) => this.#underWay.add(resolve));
    else await this.#waitAsNewcomer();

    const startedAt = this.#movedAt = performance.now();
    try {
      return await work();
    } finally {
      this.#meanMilliseconds += (performance.now() - startedAt - this.#meanMilliseconds) / 10;
      this.#passSlotOn();
    }
  }

  #expectedWait(): number {
    // While nothing finishes, the mean is out of date.
    const each = Math.max(this.#meanMilliseconds, performance.now() - this.#movedAt);
    return (this.length + 1) / this.#slots * each;
  }

  #waitAsNewcomer(): Promise<void> {
    // Each of those ahead comes back for about one more call, and goes first then.
    if (this.length >= LONGEST_LINE || 2 * this.#expectedWait() > this.#patienceMilliseconds) {
      throw new LineFull(this.#expectedWait());
    }
    return new Promise((resolve, reject) => {
      const admit = (): void => {
        clearTimeout(timer);
        resolve();
      };
      const timer = setTimeout(() => {
        this.#newcomers.delete(admit);
        reject(new LineFull(this.#expectedWait()));
      }, this.#patienceMilliseconds);
      this.#newcomers.add(admit);
    });
  }

  #passSlotOn(): void {
    const waiting = this.#underWay.size > 0 ? this.#underWay : this.#newcomers;
    const [admit] = waiting;
    if (!admit) return void this.#taken--;
    waiting.delete(admit);
    admit();
  }
}
