/** The evidence as a sheet: a row for each mark and each thing raised. Pure. */
import { csvOf } from "../../base/text/csv.ts";
import type { EntryDetail } from "../../contract/evidence.ts";
import { partFinder, type TestedPart } from "./parts.ts";

const COLUMNS = [
  "Entry",
  "Who",
  "Date",
  "Source",
  "People",
  "Part",
  "Wording tested",
  "Detail tested",
  "Still the wording",
  "Rang true",
  "Partly",
  "Did not",
  "Brought it up",
  "Their words",
  "May be quoted",
  "Notes",
] as const;
type Row = Partial<Record<typeof COLUMNS[number], string | number>>;

const SOURCES = { owner: "Conversation", coach: "Conversation", link: "Customer link" };

function yesOrNo(isSo: boolean): string {
  return isSo ? "Yes" : "No";
}

/** `entries` are the latest first. One that is only proposed is left out, as from the counts. */
export function evidenceCsv(parts: readonly TestedPart[], entries: readonly EntryDetail[]): string {
  const findPart = partFinder(parts);
  const counted = entries.filter(({ is_proposed }) => !is_proposed).reverse();
  const rows = counted.flatMap(({ who, held_on, origin, people, marks, raised, notes }, at) => {
    const said = [
      ...marks.map((mark): Row => {
        const holder = findPart(mark);
        return {
          "Part": (holder ?? parts.find(({ key }) => key === mark.part))?.title ?? mark.part,
          "Wording tested": mark.wording.headline,
          "Detail tested": mark.wording.detail,
          "Still the wording": yesOrNo(holder !== undefined),
          "Rang true": mark.yes,
          "Partly": mark.partly,
          "Did not": mark.no,
          "Their words": mark.quote,
          "May be quoted": mark.quote && yesOrNo(mark.usable),
        };
      }),
      ...raised.map((point): Row => ({
        "Part": "Not on the canvas",
        "Brought it up": point.people,
        "Their words": point.text,
        "May be quoted": yesOrNo(point.usable),
      })),
    ];
    const about: Row = {
      Entry: at + 1,
      Who: who,
      Date: held_on ?? "",
      Source: SOURCES[origin],
      People: people,
    };
    return [{ ...said[0], Notes: notes }, ...said.slice(1)].map((row): Row => ({
      ...about,
      ...row,
    }));
  });
  return csvOf([COLUMNS, ...rows.map((row) => COLUMNS.map((column) => row[column]))]);
}
