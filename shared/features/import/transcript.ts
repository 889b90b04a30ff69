/** WebVTT and SubRip captions as what was said. It runs in a browser too. */
import { tidyText } from "./decode.ts";

const TIME = String.raw`(?:\d{1,3}:){1,2}\d{1,2}`;
/** Without seconds or their fraction, it is a line of someone's diary. */
const TIMING = new RegExp(
  String.raw`^(?:${TIME}[.,]\d{1,3}|\d\d?:\d\d:\d\d) {0,3}--> {0,3}${TIME}`,
);
const NUMBER_OR_UUID = /^(?:\d+|[\da-f-]{36}\S*)$/i;
const NOT_SPOKEN = /^(?:WEBVTT|NOTE|STYLE|REGION)(?:\s|$)/;
const VOICE = /<v(?:\.[^\s<>]*)?\s([^<>]*)>/;
/** Only the formats' own tags, so that "<5 staff, >10 sites" stays. */
const MARKUP =
  /<rt>[^<]*|<\/?(?:[cibuv]|font|lang|ruby|rt)(?:[.\s][^<>]*)?>|<\d[\d:.]*>|\{\\[^{}]*\}/gi;
/** Words that are taken for a name by mistake only begin a new line. */
const SPEAKER = /^(\p{L}[^\s:：?!]*(?: [^\s:：?!]+){0,5})(?:: |:$|：)/u;
const NAME = /^\p{Lu}[^\s.?!]*(?: [^\s.?!]+){0,3}$/u;
const LONGEST_NAME = 60;
const NEW_VOICE = /^(?:>>|[-–]) ?(?=\D)/;
const UNSPACED = /[\u3000-\u30ff\u4e00-\u9fff\uff00-\uffef]/;
const MOST_LINES_ON_SCREEN = 4;
const ENTITIES = new Map(
  Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", nbsp: " ", lrm: "", rlm: "" }),
);

interface Line {
  text: string;
  voice?: string;
}

interface Cue {
  /** False for a title or a remark among the cues, which is kept as it is. */
  isTimed: boolean;
  lines: Line[];
}

function plain(text: string): string {
  return text.replace(MARKUP, "").replace(/&(#x?)?(\w{1,7});/g, (whole, base, name) => {
    if (!base) return ENTITIES.get(name) ?? whole;
    const code = parseInt(name, base === "#" ? 10 : 16);
    return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
  }).replace(/\s{2,}|[^\S ]/g, " ").trim();
}

function cuesOf(lines: readonly string[], isWebVtt: boolean): Cue[] {
  const cues: Cue[] = [];
  let cue: Cue | undefined;
  let voice: string | undefined;
  for (const [at, line] of lines.entries()) {
    const opensBlock = !lines[at - 1];
    if (!line) continue;
    if (TIMING.test(line)) {
      cues.push(cue = { isTimed: true, lines: [] });
      voice = undefined;
      continue;
    }
    const isId = TIMING.test(lines[at + 1] ?? "") &&
      (NUMBER_OR_UUID.test(line) || isWebVtt && opensBlock && (!cue || cue.lines.length > 0));
    if (isId) continue;
    if (opensBlock && isWebVtt && NOT_SPOKEN.test(line)) cue = undefined;
    // YouTube leaves a line of one space between a cue's timing and its words.
    else if (opensBlock && (!cue || cue.lines.length > 0)) {
      cues.push(cue = { isTimed: false, lines: [] });
      voice = undefined;
    }
    for (const [place, part] of line.split(VOICE).entries()) {
      const text = plain(part);
      if (place % 2) voice = text;
      else if (text) cue?.lines.push({ text, voice });
    }
  }
  return cues.filter(({ lines }) => lines.length > 0);
}

/** Teams once put the speaker's name on a line of its own, at the top of every cue. */
function withNamesAsVoices(cues: Cue[]): Cue[] {
  const timed = cues.filter(({ isTimed }) => isTimed);
  const areNamed = timed.every(({ lines: [first, second] }) =>
    second && !first.voice && first.text.length < LONGEST_NAME && NAME.test(first.text)
  );
  if (!areNamed || new Set(timed.map(({ lines }) => lines[0].text)).size === timed.length) {
    return cues;
  }
  return cues.map((cue) => {
    const [{ text: voice }, ...rest] = cue.lines;
    return cue.isTimed ? { ...cue, lines: rest.map(({ text }) => ({ text, voice })) } : cue;
  });
}

/** What a cue adds to the one before, if it begins by showing that one's end again. */
function addedTo(before: readonly Line[], lines: readonly Line[]): Line[] | undefined {
  const most = Math.min(before.length, lines.length, MOST_LINES_ON_SCREEN);
  for (let count = most; count > 0; count--) {
    const shown = before.slice(-count);
    const repeats = shown.every(({ text, voice }, at) =>
      voice === lines[at].voice &&
      (text === lines[at].text || at === count - 1 && lines[at].text.startsWith(`${text} `))
    );
    if (!repeats) continue;
    const last = lines[count - 1];
    const text = last.text.slice(shown[count - 1].text.length + 1);
    return [...text ? [{ ...last, text }] : [], ...lines.slice(count)];
  }
}

/** People repeat themselves too, so repeats go only from captions that roll throughout. */
function withoutRolling(cues: Cue[]): Cue[] {
  const added = cues.map(({ lines }, at) => addedTo(cues[at - 1]?.lines ?? [], lines));
  if (added.filter((lines) => lines?.length).length < cues.length / 4) return cues;
  return cues.map((cue, at) => ({ ...cue, lines: added[at] ?? cue.lines }));
}

function turnsOf(cues: readonly Cue[]): string {
  const parts: string[] = [];
  let speaker: string | undefined;
  let ending = "";
  for (const { isTimed, lines } of cues) {
    for (const line of lines) {
      const unmarked = isTimed ? line.text.replace(NEW_VOICE, "") : line.text;
      const mayBeNamed = isTimed && !line.voice && (line === lines[0] || /^\P{Ll}/u.test(unmarked));
      const named = mayBeNamed ? SPEAKER.exec(unmarked.slice(0, LONGEST_NAME)) : null;
      const name = line.voice || named?.[1];
      const text = unmarked.slice(named?.[0].length);
      const goesOn = isTimed && ending !== "" &&
        (name ? name === speaker : unmarked === line.text && (speaker || !/[.?!。]/.test(ending)));
      const isSpaced = text && ending !== " " && !(UNSPACED.test(ending) && UNSPACED.test(text[0]));
      if (goesOn) parts.push(isSpaced ? " " : "", text);
      else parts.push("\n", name ? `${name}: ` : "", text);
      if (!goesOn) speaker = name;
      ending = isTimed ? text.slice(-1) || (goesOn ? ending : " ") : "";
    }
  }
  return parts.slice(1).join("");
}

/** A line for each turn, with its speaker's name. Undefined unless the text is captions. */
export function spokenText(text: string): string | undefined {
  if (!text.includes("-->")) return undefined;
  const lines = tidyText(text).trim().split("\n").map((line) => line.trim());
  const timings = lines.filter((line) => TIMING.test(line)).length;
  const isWebVtt = /^WEBVTT(?:\s|$)/.test(lines[0]);
  const opensWithCue = isWebVtt || lines.slice(0, 2).some((line) => TIMING.test(line));
  if (timings < (opensWithCue ? 1 : 3)) return undefined;
  return turnsOf(withoutRolling(withNamesAsVoices(cuesOf(lines, isWebVtt))));
}
