/** A workbook's sheets as tables, however sparse or long they are. */
import { IMPORT_LIMITS } from "../../../../shared/base/limits.ts";
import type { Content } from "./content.ts";

export interface SheetRow {
  /** From 1, as the margin shows it. */
  number: number;
  /** Those with text, by column. */
  cells: Map<number, string>;
}

export interface Sheet {
  name: string;
  rows: Iterable<SheetRow>;
  /** Text boxes, which float over the cells. */
  addBoxes(): void;
}

const UNNAMED = /^(?:sheet|tabelle|feuil(?:le)?|hoja|foglio|blad|planilha|лист) ?\d*$/i;
/** Leaves room for names and quotation marks within what an import takes. */
const MOST_CHARACTERS = IMPORT_LIMITS.import_characters * 0.95;

export function addSheets(content: Content, sheets: readonly Sheet[]): void {
  // Each sheet is sure of a share, so that a long ledger does not crowd out the notes behind it.
  let room = MOST_CHARACTERS;
  for (const [at, { name, rows, addBoxes }] of sheets.entries()) {
    const share = room -
      (sheets.length - at - 1) * Math.min(MOST_CHARACTERS / sheets.length, 10_000);
    const kept: SheetRow[] = [];
    const columns = new Set<number>();
    let [characters, lines, size] = [0, 0, 0];
    for (const row of rows) {
      if (row.cells.size === 0) continue;
      for (const [column, text] of row.cells) {
        columns.add(column);
        characters += text.length;
      }
      const last = kept.at(-1)?.number ?? 0;
      lines += row.number > last + 1 ? 2 : 1;
      const grown = characters + lines * columns.size;
      if (grown > share) {
        content.leftOut.add(`row ${row.number} onwards of the long sheet “${name}”`);
        break;
      }
      size = grown;
      kept.push(row);
    }
    room -= size;
    const used = [...new Set(kept.flatMap(({ cells }) => [...cells.keys()]))]
      .sort((first, second) => first - second);
    if (kept.length > 0 && sheets.length > 1 && !UNNAMED.test(name)) {
      content.addParagraph(name, { level: 2 });
    }
    content.addRows(kept.flatMap(({ number, cells }, at) => [
      ...number > kept[at - 1]?.number + 1 ? [[]] : [],
      used.map((column) => cells.get(column) ?? ""),
    ]));
    addBoxes();
  }
}
