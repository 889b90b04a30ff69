/** The code page that each of a Rich Text file's fonts gives to bytes. */
import { Refusal } from "../refusal.ts";
import { type Group, groupsIn, isGroup } from "./groups.ts";

export interface Font {
  family: string;
  codePage?: number;
}

const CHARSET_PAGES: Readonly<Record<number, number>> = {
  0: 1252,
  77: 10000,
  128: 932,
  129: 949,
  134: 936,
  136: 950,
  161: 1253,
  162: 1254,
  163: 1258,
  177: 1255,
  178: 1256,
  186: 1257,
  204: 1251,
  222: 874,
  238: 1250,
};

const LABELS: Readonly<Record<number, string>> = {
  866: "ibm866",
  932: "shift_jis",
  936: "gbk",
  949: "euc-kr",
  950: "big5",
  10000: "macintosh",
  10007: "x-mac-cyrillic",
  65001: "utf-8",
};

export function decodeIn(codePage: number, bytes: readonly number[]): string {
  const page = bytes.some((byte) => byte > 0x7f) ? codePage : 1252;
  try {
    return new TextDecoder(LABELS[page] ?? `windows-${page}`).decode(Uint8Array.from(bytes));
  } catch (cause) {
    const message =
      `This Rich Text file is in code page ${page}, which can't be read. Save it as .docx`;
    throw new Refusal(message, { cause });
  }
}

/** Each font may have a group of its own, or all may share one. */
export function fontsOf(file: Group): Map<number | undefined, Font> {
  const fonts = new Map<number | undefined, Font>();
  let font: Font = { family: "" };
  const read = ({ items }: Group): void => {
    for (const item of items) {
      if (isGroup(item)) item.isOptional || read(item);
      else if (!("word" in item)) font.family += decodeIn(1252, [...item]).replace(";", "");
      else if (item.word === "f") fonts.set(item.number, font = { family: "" });
      else if (item.word === "fcharset") font.codePage = CHARSET_PAGES[item.number ?? 0];
      else if (item.word === "cpg") font.codePage = item.number;
    }
  };
  groupsIn(file, "fonttbl").forEach(read);
  return fonts;
}
