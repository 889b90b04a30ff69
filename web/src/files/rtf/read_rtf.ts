/**
 * A Rich Text file, with tracked changes taken as accepted. The reader is our own because those on
 * npm need Node's streams, and lose tables or keep deleted text.
 */
import { Content, type Omission, type ParagraphStyle } from "../content/content.ts";
import { checkBox, isPictureFont, type Look, signsOf } from "../content/runs.ts";
import type { Extract } from "../extract.ts";
import { unlessDamaged } from "../refusal.ts";
import { Flow } from "./flow.ts";
import { decodeIn, type Font, fontsOf } from "./fonts.ts";
import { type Control, type Group, groupsIn, isGroup, numberOf, parseRtf } from "./groups.ts";

/** What a group inherits from the one around it. */
interface State {
  look: Look & { deleted?: boolean };
  style: ParagraphStyle;
  tableDepth: number;
  font?: number;
  /** How many characters follow a `\u`, for readers that know no Unicode. */
  standIns: number;
}

const CHARACTERS = new Map(Object.entries({
  line: "\n",
  tab: "\t",
  emdash: "—",
  endash: "–",
  emspace: " ",
  enspace: " ",
  qmspace: " ",
  bullet: "•",
  lquote: "‘",
  rquote: "’",
  ldblquote: "“",
  rdblquote: "”",
  zwj: "\u200d",
  zwnj: "\u200c",
  "~": "\xa0",
  _: "-",
}));
const LOOKS = new Map(Object.entries(
  { v: "hidden", strike: "struck", striked: "struck", deleted: "deleted", super: "raised" },
));
const OMISSIONS = new Map<string, Omission>([
  ["footnote", "footnotes and their marks"],
  ["annotation", "comments"],
  ["pict", "pictures"],
  ["shppict", "pictures"],
  ["NeXTGraphic", "pictures"],
  ["object", "embedded files"],
]);
/** Settings, a field's code, the index, and second copies for old readers. */
const NOT_SHOWN = new Set([
  ...["fonttbl", "colortbl", "stylesheet", "info", "listtable", "listoverridetable", "revtbl"],
  ...["fldinst", "xe", "tc", "sp", "nonshppict", "shprslt", "nonesttables", "pntxta", "pntxtb"],
]);
const OPTIONAL_BUT_SHOWN = new Set(["shpinst", "nesttableprops", "ud", "do"]);
const MARGIN = /^(?:header|footer)[lrf]?$/;
const [CHECK_BOX, DROP_DOWN, AS_BY_DEFAULT, BODY_TEXT_LEVEL] = [1, 2, 25, 9];
const CODE_PAGES = new Map([["mac", 10000], ["pc", 437], ["pca", 850]]);

function changeOf(
  { word, number = 1 }: Control,
  { look, style, tableDepth }: State,
): Partial<State> {
  const quality = LOOKS.get(word);
  if (quality) return { look: { ...look, [quality]: number !== 0 } };
  if (word === "sub" || word === "nosupersub") return { look: { ...look, raised: false } };
  if (word === "plain") return { look: {}, font: undefined };
  if (word === "pard") return { style: {}, tableDepth: 0 };
  if (word === "intbl") return { tableDepth: Math.max(tableDepth, 1) };
  if (word === "itap") return { tableDepth: Math.max(number, 0) };
  if (word === "outlinelevel") {
    return { style: { ...style, level: number < BODY_TEXT_LEVEL ? number + 1 : undefined } };
  }
  if (word === "ilvl") return { style: { ...style, depth: number } };
  if (word === "li") return { style: { ...style, indent: number / 20 } };
  if (word === "uc") return { standIns: Math.max(number, 0) };
  return word === "f" ? { font: number } : {};
}

class RtfReader {
  readonly #fonts: Map<number | undefined, Font>;
  readonly #styles = new Map<number | undefined, ParagraphStyle>();
  #codePage = 1252;
  #defaultFont?: number;

  constructor(file: Group) {
    this.#fonts = fontsOf(file);
    for (const style of groupsIn(file, "stylesheet").flatMap((sheet) => groupsIn(sheet))) {
      const title = this.#plainText(style).toLowerCase();
      const level = title === "title;" ? 1 : Number(title.match(/^heading (\d);/)?.[1]);
      if (level) this.#styles.set(numberOf(style, "s"), { level });
      if (/^(?:toc|contents) \d;/.test(title)) {
        this.#styles.set(numberOf(style, "s"), { isContents: true });
      }
    }
  }

  /** Reads a group apart from the text around it: the whole file, a text box or a header. */
  readApart(group: Group, content: Content): void {
    const flow = new Flow(content);
    const end = this.#read(group, { look: {}, style: {}, tableDepth: 0, standIns: 1 }, flow);
    flow.endParagraph(0, end.style);
  }

  #plainText(group: Group): string {
    const flow = new Flow(new Content());
    this.#read(group, { look: {}, style: {}, tableDepth: 0, standIns: 1 }, flow);
    return flow.runs.map(({ text }) => text).join("") + flow.content.lines();
  }

  /** A check box or drop-down list keeps its state in its settings alone. */
  #fieldText(field: Group, { leftOut }: Content): string | undefined {
    const [form] = groupsIn(field, "formfield");
    if (!form) {
      const [code] = groupsIn(field, "fldinst");
      if (code && this.#plainText(code).includes("FORMCHECKBOX")) {
        leftOut.add("whether boxes are ticked");
      }
      return undefined;
    }
    const result = numberOf(form, "ffres") ?? AS_BY_DEFAULT;
    const chosen = result === AS_BY_DEFAULT ? numberOf(form, "ffdefres") ?? 0 : result;
    if (numberOf(form, "fftype") === CHECK_BOX) return checkBox(chosen === 1);
    const entry = numberOf(form, "fftype") === DROP_DOWN
      ? groupsIn(form, "ffl")[chosen]
      : undefined;
    return entry && this.#plainText(entry);
  }

  #add(text: string, { look, font }: State, flow: Flow): void {
    if (look.deleted) return;
    const family = this.#fonts.get(font ?? this.#defaultFont)?.family.trim() ?? "";
    const shown = isPictureFont(family) ? signsOf(text, family, flow.content.leftOut) : text;
    flow.runs.push({ ...look, text: shown.replaceAll("\u2028", "\n") });
  }

  #readInner(group: Group, state: State, flow: Flow): void {
    const { kind, isOptional } = group;
    const { leftOut } = flow.content;
    const omission = OMISSIONS.get(kind);
    const fieldText = kind === "field" ? this.#fieldText(group, flow.content) : undefined;
    if (omission) leftOut.add(omission);
    else if (fieldText !== undefined) this.#add(fieldText, state, flow);
    else if (MARGIN.test(kind)) {
      if (/\p{L}/u.test(this.#plainText(group))) leftOut.add("headers and footers");
    } else if (kind === "listtext" || kind === "pntext") {
      flow.marker = this.#plainText(group).trim() || "•";
    } else if (kind === "shptxt" || kind === "dptxbxtext") this.readApart(group, flow.floating);
    else if (kind === "upr") groupsIn(group, "ud").forEach((each) => this.#read(each, state, flow));
    else if (kind === "sp" && groupsIn(group, "pict").length > 0) leftOut.add("pictures");
    else if (isOptional ? OPTIONAL_BUT_SHOWN.has(kind) : !NOT_SHOWN.has(kind)) {
      this.#read(group, state, flow);
    }
  }

  #read({ items }: Group, outer: State, flow: Flow): State {
    const state = { ...outer };
    let bytes: number[] = [];
    let toSkip = 0;
    const addBytes = (): void => {
      if (bytes.length === 0) return;
      const own = this.#fonts.get(state.font ?? this.#defaultFont)?.codePage;
      // In an East Asian file, a Western font is set beside another for the double bytes.
      const codePage = !own || own === 1252 && this.#codePage < 1250 ? this.#codePage : own;
      this.#add(decodeIn(codePage, bytes), state, flow);
      bytes = [];
    };
    for (const item of items) {
      if (item instanceof Uint8Array) {
        for (const byte of item.subarray(toSkip)) bytes.push(byte);
        toSkip = Math.max(toSkip - item.length, 0);
        continue;
      }
      addBytes();
      if (isGroup(item)) this.#readInner(item, state, flow);
      else if (item.word === "u") this.#add(String.fromCharCode(item.number ?? 0), state, flow);
      else if (!(toSkip > 0 && CHARACTERS.has(item.word))) this.#obey(item, state, flow);
      toSkip = !isGroup(item) && item.word === "u" ? state.standIns : 0;
    }
    addBytes();
    return state;
  }

  #obey({ word, number }: Control, state: State, flow: Flow): void {
    const { look, style, tableDepth } = state;
    const character = CHARACTERS.get(word);
    if (character) return this.#add(character, state, flow);
    this.#codePage = CODE_PAGES.get(word) ?? this.#codePage;
    switch (word) {
      case "par":
      case "sect":
      case "page":
        // A paragraph whose end was deleted runs on into the next.
        return look.deleted ? undefined : flow.endParagraph(tableDepth, style);
      case "cell":
        return flow.endCell(1, style);
      case "nestcell":
        return flow.endCell(Math.max(tableDepth, 2), style);
      case "row":
        state.tableDepth = 0;
        return flow.endRow(1);
      case "nestrow":
        return flow.endRow(Math.max(tableDepth, 2));
      case "trowd":
        return void (flow.edges = []);
      case "cellx":
        return void flow.edges.push(number ?? 0);
      case "ansicpg":
        return void (this.#codePage = number || this.#codePage);
      case "deff":
        return void (this.#defaultFont = number);
      case "s":
        return void (state.style = {
          depth: style.depth,
          indent: style.indent,
          ...this.#styles.get(number),
        });
      default:
        Object.assign(state, changeOf({ word, number }, state));
    }
  }
}

export function readRtf(bytes: Uint8Array): Extract {
  const content = new Content();
  unlessDamaged("Rich Text file", () => {
    const file = parseRtf(bytes);
    new RtfReader(file).readApart(file, content);
  });
  return content.extract();
}
