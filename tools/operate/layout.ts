/** Figures and tables for a terminal. */

export function size(bytes: number): string {
  if (bytes >= 1e9) return `${(bytes / 1e9).toFixed(1)} GB`;
  return bytes >= 1e6 ? `${(bytes / 1e6).toFixed(1)} MB` : `${Math.ceil(bytes / 1e3)} KB`;
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

/** A back end chooses its users' ids, so a cell may hold what a terminal would obey. */
function cellText(cell: string | number): string {
  return cell.toLocaleString("en").replace(
    /\p{C}/gu,
    (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`,
  );
}

/** The first column is to the left, and the others to the right. */
export function table(headings: string[], rows: (string | number)[][]): string {
  if (rows.length === 0) return "  none";
  const lines = [headings, ...rows].map((row) => row.map(cellText));
  const widths = headings.map((_, column) =>
    lines.reduce((width, line) => Math.max(width, line[column].length), 0)
  );
  return lines.map((line) =>
    line.map((cell, column) =>
      `  ${column === 0 ? cell.padEnd(widths[0]) : cell.padStart(widths[column])}`
    ).join("")
  ).join("\n");
}
