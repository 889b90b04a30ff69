import type { Import } from "./graph.ts";

/** An import, seen as a step between two files or between the folders that hold them. */
export interface Step {
  from: string;
  to: string;
  by: Import;
}

/** The shortest way from `start` to each place that it leads to, itself included if it does. */
export function waysFrom<Edge extends { from: string; to: string }>(
  start: string,
  leaving: ReadonlyMap<string, Edge[]>,
): Map<string, Edge[]> {
  const ways = new Map<string, Edge[]>();
  const queue: [string, Edge[]][] = [[start, []]];
  for (const [at, way] of queue) {
    for (const edge of leaving.get(at) ?? []) {
      if (ways.has(edge.to)) continue;
      ways.set(edge.to, [...way, edge]);
      queue.push([edge.to, [...way, edge]]);
    }
  }
  return ways;
}

/** Enough circles to pass through everything that lies on one. */
function circlesOf(steps: readonly Step[]): Step[][] {
  const leaving = Map.groupBy(steps, ({ from }) => from);
  const circles: Step[][] = [];
  for (const start of leaving.keys()) {
    if (circles.some((circle) => circle.some(({ from }) => from === start))) continue;
    const circle = waysFrom(start, leaving).get(start);
    if (circle) circles.push(circle);
  }
  return circles;
}

export function fileCircles(imports: readonly Import[]): Step[][] {
  return circlesOf(imports.map((by) => ({ from: by.from, to: by.to, by })));
}

/** The two neighbours at which an import's paths part. A folder ends in a slash. */
function betweenSiblings(by: Import): Step {
  const [from, to] = [by.from, by.to].map((path) => path.split(/(?<=\/)/));
  const depth = from.findIndex((part, at) => part !== to[at]) + 1;
  return { from: from.slice(0, depth).join(""), to: to.slice(0, depth).join(""), by };
}

/** Circles among the entries of one folder, at any depth, that pass through a folder. */
export function folderCircles(imports: readonly Import[]): Step[][] {
  return circlesOf(imports.filter(({ from, to }) => from !== to).map(betweenSiblings))
    .filter((circle) => circle.some(({ from }) => from.endsWith("/")));
}
