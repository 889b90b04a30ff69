import { fold, normalized } from "../../base/text/clean.ts";
import type { DeskRow } from "../../contract/desk.ts";

/** So that "cafe" finds "Café". */
function plain(text: string): string {
  return normalized(fold(text), "NFD").replace(/[\u0300-\u036f]/g, "");
}

/** The rows whose name, business or title has each of the search's words. */
export function searchRows(rows: readonly DeskRow[], search = ""): DeskRow[] {
  const words = plain(search).split(" ");
  return rows.filter(({ name, business, title }) => {
    const text = plain([name, business, title].join(" "));
    return words.every((word) => text.includes(word));
  });
}
