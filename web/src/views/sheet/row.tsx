import type { CSSProperties, ReactNode } from "react";
import type { PageBlock, PageRow } from "../../../../shared/definition/schema/page.ts";
import { Block, type Setting, sizeOf, type Source } from "./block.tsx";
import { BRIDGE, SUNRISE, VOICE } from "./emblems.tsx";

/** Blocks that choose no tone take these in turn. */
const TONES = ["cool", "gold", "warm"] as const;

function toneAt(position: number): Setting["tone"] {
  return TONES[position % TONES.length];
}

type Crossing = Extract<PageRow, { style: "crossing" }>;

/** Nothing that is set beside another gets much less of the width than this. */
const LEAST_SHARE = 0.2;
/** A narrow column wastes more at its lines' ends, and this one has its numbers too. */
const BRIDGE_ALLOWANCE = 1.1;

function sum(parts: number[]): number {
  return parts.reduce((total, part) => total + part, 0);
}

/** Widths that make columns about equally tall. The bridge is as tall as a side's banks together. */
function crossingStyle({ from, over, to }: Crossing, source: Source): CSSProperties {
  const sideOf = (blocks: PageBlock[]): number => sum(blocks.map((each) => sizeOf(each, source)));
  const sizes = [sideOf(from), sizeOf(over, source) * BRIDGE_ALLOWANCE, sideOf(to)];
  const widths = sizes.map((size) => `${Math.max(size, sum(sizes) * LEAST_SHARE)}fr`);
  return { "--pairs": from.length, "--even-widths": widths.join(" ") } as CSSProperties;
}

/** A bank's part of its pair's line. Of two that are very unlike, each has a line to itself. */
function shareOf(bank: PageBlock, other: PageBlock, source: Source): number {
  const share = sizeOf(bank, source) / (sizeOf(bank, source) + sizeOf(other, source));
  return Math.min(share, 1 - share) < LEAST_SHARE ? 1 : share;
}

function settingsOf(row: PageRow, position: number, source: Source): [PageBlock, Setting][] {
  const each = (blocks: PageBlock[], settingAt: (at: number) => Setting): [PageBlock, Setting][] =>
    blocks.map((block, at) => [block, settingAt(at)]);
  switch (row.style) {
    case undefined:
    case "box":
      return [[row, { style: "box", tone: toneAt(position) }]];
    case "banner":
      return [[row, { style: "banner", tone: "deep" }]];
    case "card":
      return [[row, { style: "card", tone: "deep", emblem: VOICE }]];
    case "columns":
      return each(row.blocks, (at) => ({ style: "column", tone: toneAt(at) }));
    case "beats":
      return each(row.blocks, (at) => ({ style: "beat", tone: toneAt(at) }));
    case "path":
      return each(
        row.blocks,
        (at) =>
          at < row.blocks.length - 1
            ? { style: "stop", tone: "cool" }
            : { style: "goal", tone: "gold", emblem: SUNRISE },
      );
    case "crossing": {
      const banks = (
        blocks: PageBlock[],
        others: PageBlock[],
        tone: Setting["tone"],
      ): [PageBlock, Setting][] =>
        each(
          blocks,
          (turn) => ({
            style: "bank",
            tone,
            turn,
            share: shareOf(blocks[turn], others[turn], source),
          }),
        );
      return [
        ...banks(row.from, row.to, "warm"),
        [row.over, { style: "bridge", tone: "gold", emblem: BRIDGE, turn: row.from.length }],
        ...banks(row.to, row.from, "cool"),
      ];
    }
  }
}

export function Row(
  { row, position, source }: { row: PageRow; position: number; source: Source },
): ReactNode {
  const blocks = settingsOf(row, position, source).map(([block, setting], at) => (
    <Block key={at} block={block} source={source} {...setting} />
  ));
  if ("section" in row) return blocks;
  if (!("from" in row)) return <div className="group" data-style={row.style}>{blocks}</div>;
  return (
    <div className="group" data-style={row.style} style={crossingStyle(row, source)}>
      {blocks}
      {row.from.map((_, turn) => <i key={turn} className="pair-end" style={{ order: turn }} />)}
    </div>
  );
}
