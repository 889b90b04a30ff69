/** What raised text in a file or a page means, once it can no longer be raised. */

const NOTE_MARKS = /^(?:[\d\s,;()[\]*†‡§–-]+|[([]?(?:[a-z](?:, ?[a-z])*|[ivx]{2,4})[)\]]?)$/;
const SIGNS = new Map(Object.entries({ TM: "™", tm: "™", "(TM)": "™", SM: "℠", "(R)": "®" }));
const UNIT = /(?:^|\P{L})(?:[kcdm]?m|ft|yd|м)$|\d ?(?:in|mi)$/u;
const POWER_BASE = /(?:[×x*·] ?10|(?:^|[\s(=+])[xyznrR])$/;

function superscript(digits: string): string {
  return digits.replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]).replace("-", "⁻");
}

/** Undefined for a footnote's mark, which would turn £40 into £401. */
export function raisedText(text: string, before: string, after: string): string | undefined {
  if (/^[23]$/.test(text) && UNIT.test(before)) return superscript(text);
  if (/^-?\d+$/.test(text) && POWER_BASE.test(before)) return superscript(text);
  if (/^\d+$/.test(text) && /^[/⁄]/.test(after)) return /\d$/.test(before) ? ` ${text}` : text;
  if (/^(?:00|50|9\d)$/.test(text) && /\p{Sc}[\d,]+\.?$/u.test(before)) {
    return before.endsWith(".") ? text : `.${text}`;
  }
  if (/^[eoa]$/.test(text) && /(?:^|\s)(?:\d{1,2}\.?|[Nn]|[IVX]+)$/.test(before)) {
    return text.replace("o", "º").replace("a", "ª");
  }
  // McDonald, Dr
  if (/^[cr]$/.test(text) && /(?:^|\s)[MD]$/.test(before)) return text;
  return SIGNS.get(text) ?? (NOTE_MARKS.test(text) ? undefined : text);
}
