/** The sentences on what became of an export's evidence, versions, comments, voice and own pieces. */
import { joinWithAnd } from "../../base/text/words.ts";
import type { CanvasDefinition } from "../../definition/definition.ts";
import type { Records } from "./records.ts";
import { quoted } from "./summary.ts";

const MOST_NAMED = 5;

/** `differs`: the canvas has another under that id, and keeps it. */
type Outcome = "set" | "unchanged" | "differs" | "no_room";

/** What the database did with each record, in the order given. */
export type RecordOutcomes = Record<keyof Records, Outcome[]>;

interface Kind {
  one: string;
  many: string;
  names: string[];
  outcomes: Outcome[];
}

function namesWith(wanted: Outcome, { names, outcomes }: Kind): string[] {
  return names.filter((_, at) => outcomes[at] === wanted);
}

function counted(wanted: Outcome, kind: Kind): string[] {
  const { length } = namesWith(wanted, kind);
  return length > 0 ? [`${length} ${length === 1 ? kind.one : kind.many}`] : [];
}

function named(wanted: Outcome, kind: Kind): string[] {
  const names = namesWith(wanted, kind).filter((name) => name).slice(0, MOST_NAMED).map(quoted);
  return counted(wanted, kind).map((count) =>
    names.length > 0 ? `${count} (${names.join(", ")})` : count
  );
}

export function recordRemarks(records: Records, outcomes: RecordOutcomes): string[] {
  const kinds: Kind[] = [
    {
      one: "entry of evidence",
      many: "entries of evidence",
      names: records.evidence.map(({ who }) => who),
      outcomes: outcomes.evidence,
    },
    {
      one: "version",
      many: "versions",
      names: records.versions.map(({ name }) => name),
      outcomes: outcomes.versions,
    },
    {
      one: "comment",
      many: "comments",
      names: records.comments.map(() => ""),
      outcomes: outcomes.comments,
    },
    {
      one: "piece of your own",
      many: "pieces of your own",
      names: records.own_pieces.map(({ title }) => title),
      outcomes: outcomes.own_pieces,
    },
    {
      one: "sample of your writing",
      many: "samples of your writing",
      names: records.voices.map(() => ""),
      outcomes: outcomes.voices,
    },
  ];
  const [set, differing, unkept] = [
    kinds.flatMap((kind) => counted("set", kind)),
    kinds.flatMap((kind) => named("differs", kind)),
    kinds.flatMap((kind) => named("no_room", kind)),
  ].map(joinWithAnd);
  return [
    set && `${set} came back.`,
    differing && `The file differs from this canvas in ${differing}. This canvas keeps its own.`,
    unkept && `There was no room for ${unkept}. Import the file into a new canvas to have it all.`,
  ].filter((sentence) => sentence);
}

/** Such marks are kept, since the definition may have changed and may change back. */
export function uncountedRemarks(
  { tested = [] }: CanvasDefinition,
  { evidence }: Records,
): string[] {
  const known = tested.flatMap(({ parts }) => parts.map(({ headline }) => headline));
  const marked = new Set(evidence.flatMap(({ marks }) => marks.map(({ part }) => part)));
  const unknown = [...marked].filter((part) => !known.includes(part)).slice(0, MOST_NAMED);
  if (unknown.length === 0) return [];
  return [
    `Marks on ${
      joinWithAnd(unknown.map(quoted))
    } are kept but not counted, as this canvas has no such part to test.`,
  ];
}
