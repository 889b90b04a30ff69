import type { CSSProperties, ReactNode } from "react";
import type { PageBlock, PageRow } from "../../../../shared/definition/schema/page.ts";
import { Block, type Setting, type Source } from "./block.tsx";
import { BRIDGE, SUNRISE, VOICE } from "./emblems.tsx";

/** Blocks that choose no tone take these in turn. */
const TONES = ["cool", "gold", "warm"] as const;

function toneAt(position: number): Setting["tone"] {
  return TONES[position % TONES.length];
}

function settingsOf(row: PageRow, position: number): [PageBlock, Setting][] {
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
    case "crossing":
      return [
        ...each(row.from, (turn) => ({ style: "bank", tone: "warm", turn })),
        [row.over, { style: "bridge", tone: "gold", emblem: BRIDGE, turn: row.from.length }],
        ...each(row.to, (turn) => ({ style: "bank", tone: "cool", turn })),
      ];
  }
}

export function Row(
  { row, position, source }: { row: PageRow; position: number; source: Source },
): ReactNode {
  const blocks = settingsOf(row, position).map(([block, setting], at) => (
    <Block key={at} block={block} source={source} {...setting} />
  ));
  if ("section" in row) return blocks;
  const style = "from" in row ? { "--pairs": row.from.length } as CSSProperties : undefined;
  return <div className="group" data-style={row.style} style={style}>{blocks}</div>;
}
