/** What every measurement is given. */
import type { Contender, Platform } from "./contender.ts";
import { type Built, type Each, type Name, NAMES } from "./entries.ts";

export interface Sizes {
  canvases: number;
  slowTurns: number;
  lateTurn: number;
  otherCanvases: number;
  streams: number;
  bursts: number;
  coldStarts: number;
  /** How many clients each group has. The second is compared with the first. */
  groups: number[];
  desks: number;
}

export interface Bench {
  platform: Platform;
  entries: Each<Built>;
  /** Running, and warmed by one canvas. */
  warm: Each<Contender>;
  sizes: Sizes;
}

/** Returns Markdown. */
export type Measurement = (bench: Bench) => Promise<string>;

/** The items with a different one first in each round, so that drift and order hit all alike. */
export function rotated<Item>(items: readonly Item[], round: number): Item[] {
  return items.map((_, index) => items[(index + round) % items.length]);
}

/** Takes one sample from each contender for each input. */
export async function interleave<Input, Sample>(
  inputs: readonly Input[],
  take: (name: Name, input: Input) => Promise<Sample>,
): Promise<Each<Sample[]>> {
  const samples: Each<Sample[]> = { ours: [], floor: [], peer: [] };
  for (const [round, input] of inputs.entries()) {
    for (const name of rotated(NAMES, round)) samples[name].push(await take(name, input));
  }
  return samples;
}

export function range(first: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => first + index);
}
