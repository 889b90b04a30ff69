/** Statistics, and the Markdown tables that hold them. */
import { type Each, each, NAMES } from "./entries.ts";

/** By nearest rank, so it is always one of the samples. */
export function percentile(samples: readonly number[], percent: number): number {
  const sorted = samples.toSorted((first, second) => first - second);
  return sorted[Math.ceil(sorted.length * percent / 100) - 1];
}

export function median(samples: readonly number[]): number {
  return percentile(samples, 50);
}

export function sum(samples: readonly number[]): number {
  return samples.reduce((total, sample) => total + sample, 0);
}

/** One decimal below 100, unless the value is whole. */
export function figure(value: number): string {
  const digits = value < 100 && !Number.isInteger(value) ? 1 : 0;
  return value.toLocaleString("en", {
    minimumFractionDigits: digits,
    maximumFractionDigits: digits,
  });
}

export function ratio(value: number, base: number): string {
  return `${(value / base).toFixed(2)}×`;
}

/** Laid out as `deno fmt` would, with every column but the first aligned right. */
export function table(head: string[], rows: string[][]): string {
  const widths = head.map((_, column) =>
    Math.max(...[head, ...rows].map((row) => row[column].length))
  );
  const rule = widths.map((width, column) => "-".repeat(width - 1) + (column ? ":" : "-"));
  return [head, rule, ...rows].map((row) =>
    `| ${
      row.map((cell, column) => column ? cell.padStart(widths[column]) : cell.padEnd(widths[0]))
        .join(" | ")
    } |`
  ).join("\n");
}

export type Comparison = [label: string, values: Each<number>];

export function comparisonTable(title: string, rows: Comparison[]): string {
  return table(
    [title, "Ours", "Floor", "Peer", "Ours ÷ floor", "Ours ÷ peer"],
    rows.map(([label, values]) => [
      label,
      ...NAMES.map((name) => figure(values[name])),
      ...[values.floor, values.peer].map((base) => base ? ratio(values.ours, base) : ""),
    ]),
  );
}

/** The median and the 95th percentile of a time. */
export function spread<Sample>(
  label: string,
  samples: Each<Sample[]>,
  milliseconds: (sample: Sample) => number,
): Comparison[] {
  const at = (percent: number): Each<number> =>
    each((name) => percentile(samples[name].map(milliseconds), percent));
  return [[`${label}, median ms`, at(50)], [`${label}, p95 ms`, at(95)]];
}
