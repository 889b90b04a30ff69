/** A paragraph's runs as the text that its reader takes it to say. */
import { raisedText } from "../../../../shared/base/text/raised.ts";
import type { Omission } from "./content.ts";

export interface Look {
  hidden?: boolean;
  struck?: boolean;
  raised?: boolean;
}

export interface Run extends Look {
  text: string;
}

const CONTEXT_CHARACTERS = 20;

/** Word's prompts lose their marks in other formats. An old-style empty field shows five spaces. */
const PROMPTS =
  /Click (?:or tap )?(?:here )?to enter (?:text|a date)\.|(?<=^|: )Choose an item\.|\u2002{5}/g;

export function textOfRuns(runs: readonly Run[], leftOut: Set<Omission>): string {
  // An editor splits a run wherever it likes, even inside "st".
  const joined: Run[] = [];
  let followsGap = false;
  for (const { text, hidden, struck, raised = false } of runs) {
    const last = joined.at(-1);
    if (hidden || struck) {
      if (text.trim()) leftOut.add(hidden ? "hidden text" : "struck-out text");
      followsGap = true;
    } else if (text) {
      const isSpaced = followsGap && (!last || last.text.endsWith(" "));
      const shown = isSpaced ? text.replace(/^ /, "") : text;
      if (last?.raised === raised) last.text += shown;
      else joined.push({ text: shown, raised });
      followsGap = false;
    }
  }
  return joined.map(({ text, raised }, at) => {
    const core = text.trim();
    if (!raised || !core) return text;
    const before = joined[at - 1]?.text.slice(-CONTEXT_CHARACTERS) ?? "";
    const shown = raisedText(core, before, joined[at + 1]?.text ?? "");
    if (shown === undefined) leftOut.add("footnotes and their marks");
    return text.replace(core, () => shown ?? "");
  }).join("").replace(PROMPTS, "");
}

export function checkBox(isTicked: boolean): string {
  return isTicked ? "☒" : "☐";
}

const PICTURE_FONT_SIGNS = new Map([
  ...[..."\x6f\x70\x71\x72\xa8"].map((code): [string, string] => [code, checkBox(false)]),
  ...[..."\x78\xfd\xfe"].map((code): [string, string] => [code, checkBox(true)]),
  ...Object.entries({ "\xfb": "✗", "\xfc": "✓", "\xe0": "→", "\xe8": "→", "\xa7": "•", " ": " " }),
]);
const SYMBOL_FONT_SIGNS = new Map(Object.entries(
  { "\xb7": "•", "\xae": "→", "\xa3": "≤", "\xb3": "≥", "\xb1": "±", "\xb4": "×", "\xb0": "°" },
));

export function isPictureFont(font: string): boolean {
  return /^(?:Wingdings|Webdings|Symbol$)/.test(font);
}

/** These fonts draw a sign in a letter's place, which may be given as U+F000 more. */
export function signsOf(text: string, font: string, leftOut: Set<Omission>): string {
  return text.replace(/[\0-\xff\uf000-\uf0ff]/g, (character) => {
    const code = String.fromCharCode(character.charCodeAt(0) & 0xff);
    if (/\s/.test(code) || font === "Symbol" && /[\d%()+,./:<=>-]/.test(code)) return code;
    const sign = font === "Wingdings 2"
      ? { "\xa3": checkBox(false), R: checkBox(true), T: checkBox(true), P: "✓" }[code]
      : { Wingdings: PICTURE_FONT_SIGNS, Symbol: SYMBOL_FONT_SIGNS }[font]?.get(code);
    if (!sign) leftOut.add("symbols from a picture font");
    return sign ?? "";
  });
}
