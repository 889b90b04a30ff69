/** A site's robots.txt, as RFC 9309 reads it. */
import robotsModule from "robots-parser";
import type { Allowance } from "./allowance.ts";
import { ROBOT_NAME } from "./http.ts";

/** The least that the RFC lets a reader take. */
export const ROBOTS_BYTES = 512_000;

export type MayRead = (url: URL) => boolean;

// Its types describe an ES module, but it exports the function itself.
const robotsParser = robotsModule as unknown as (
  url: string,
  text: string,
) => { isAllowed(url: string, agent: string): boolean | undefined };

/**
 * The groups that name us, or else those for everyone. The library would copy each rule for each of
 * its group's names, which takes the square of the file's length.
 */
function rulesForUs(text: string): string[] {
  const [own, general]: string[][] = [[], []];
  let [isOwn, isGeneral, isNamed, isAmongNames] = [false, false, false, false];
  for (
    const [line, key, value] of text.matchAll(/^[ \t]*(user-agent|(?:dis)?allow)[ \t]*:(.*)/gim)
  ) {
    const isName = key.toLowerCase() === "user-agent";
    if (isName) {
      if (!isAmongNames) isOwn = isGeneral = false;
      const name = /^[\w*-]*/.exec(value.trim())![0].toLowerCase();
      isGeneral ||= name === "*";
      isOwn ||= name === ROBOT_NAME.toLowerCase();
      isNamed ||= isOwn;
    } else if (isOwn) own.push(line);
    else if (isGeneral) general.push(line);
    isAmongNames = isName;
  }
  return isNamed ? own : general;
}

export function readRobots(origin: string, text: string, allowance: Allowance): MayRead {
  const rules = rulesForUs(text);
  const ownText = ["User-agent: *", ...rules].join("\n");
  allowance.spend("comparisons", 40 * ownText.length);
  const robots = robotsParser(`${origin}/robots.txt`, ownText);
  const perCharacter = rules.reduce((sum, rule) => sum + (rule.includes("*") ? rule.length : 1), 0);
  return (url) => {
    allowance.spend("comparisons", perCharacter * (url.href.length - origin.length));
    return robots.isAllowed(url.href, ROBOT_NAME) === true;
  };
}
