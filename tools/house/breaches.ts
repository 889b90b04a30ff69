/** Holds a graph of imports to the layout. */
import { fileCircles, folderCircles, type Step, waysFrom } from "./circles.ts";
import type { Graph, Import } from "./graph.ts";
import { type Ban, BANNED_AT_RUN_TIME, BANNED_IMPORTS, ORDERS } from "./layout.ts";

export interface Breach {
  rule: string;
  /** The files that break it. */
  lines: string[];
}

function lineOf({ from, to }: Import): string {
  return `${from} imports ${to}`;
}

function isUnder(path: string, folders: readonly string[] = []): boolean {
  return folders.some((folder) => path.startsWith(folder));
}

function bans({ from, exceptFrom, to, exceptTo }: Ban, importer: string, target: string): boolean {
  return isUnder(importer, from) && !isUnder(importer, exceptFrom) &&
    isUnder(target, to) && !isUnder(target, exceptTo);
}

function circleBreach(kind: string, circle: readonly Step[]): Breach {
  const round = [...circle.map(({ from }) => from), circle[0].from].join(" → ");
  return { rule: `No circle of ${kind}: ${round}`, lines: circle.map(({ by }) => lineOf(by)) };
}

function orderBreaches({ files, imports }: Graph, root: string): Breach[] {
  const order = ORDERS[root];
  const entryOf = (path: string): string =>
    path.startsWith(root) ? path.slice(root.length).split(/(?<=\/)/)[0] : "";
  const upward = imports.filter(({ from, to }) => {
    const rank = order.indexOf(entryOf(from));
    return rank >= 0 && order.indexOf(entryOf(to)) > rank;
  });
  const undeclared = [...new Set(files.map(entryOf))]
    .filter((entry) => entry && !order.includes(entry));
  return [{
    rule: `Each entry of ${root} has its place in tools/house/layout.ts`,
    lines: undeclared.map((entry) => `${root}${entry} is not declared`),
  }, {
    rule: `In ${root} an entry imports only from those before it: ${order.join(" ")}`,
    lines: upward.map(lineOf),
  }];
}

/** Names the import that crosses the line, and one file from which it is reached. */
function runTimeBreach({ files, imports }: Graph, ban: Ban): Breach {
  const leaving = Map.groupBy(imports.filter(({ atRunTime }) => atRunTime), ({ from }) => from);
  const crossings = new Map<Import, Import[]>();
  for (const file of files.filter((file) => isUnder(file, ban.from))) {
    for (const way of waysFrom(file, leaving).values()) {
      const crossing = way.find(({ to }) => bans(ban, file, to));
      if (!crossing || crossing !== way.at(-1)) continue;
      if (way.length < (crossings.get(crossing)?.length ?? Infinity)) crossings.set(crossing, way);
    }
  }
  const lines = [...crossings.values()].map((way) =>
    `${way[0].from} imports ${way.map(({ to }) => to).join(", which imports ")}`
  );
  return { rule: ban.rule, lines };
}

export function breachesOf(graph: Graph): Breach[] {
  const roots = Object.keys(ORDERS);
  const inner = graph.imports.filter(({ from, to }) => isUnder(from, roots) && isUnder(to, roots));
  return [
    { rule: "Every file can be parsed", lines: graph.unreadable },
    ...fileCircles(inner).map((circle) => circleBreach("files", circle)),
    ...folderCircles(inner).map((circle) => circleBreach("folders", circle)),
    ...roots.flatMap((root) => orderBreaches(graph, root)),
    ...BANNED_IMPORTS.map((ban) => ({
      rule: ban.rule,
      lines: graph.imports.filter(({ from, to }) => bans(ban, from, to)).map(lineOf),
    })),
    ...BANNED_AT_RUN_TIME.map((ban) => runTimeBreach(graph, ban)),
  ].filter(({ lines }) => lines.length > 0);
}
