/** One customer's reply while they write it. Pure. */
import { isBlank } from "../../../shared/base/text/clean.ts";
import type { CustomerAnswer, ShownGroup } from "../../../shared/client/mod.ts";
import type { Verdict } from "../../../shared/features/evidence/parts.ts";

export interface Reaction {
  verdict?: Verdict;
  words?: string;
}

export interface Reply {
  id: string;
  /** As this customer was shown them, in their order. */
  groups: ShownGroup[];
  /** By each statement's seal. */
  reactions: Record<string, Reaction>;
  /** By each group's place. */
  missing: Record<number, string>;
  who: string;
}

export function newReply(id: string, groups: ShownGroup[]): Reply {
  return { id, groups, reactions: {}, missing: {}, who: "" };
}

export function answerOf(
  { id, groups, reactions, missing, who }: Reply,
): Required<CustomerAnswer> {
  return {
    answer_id: id,
    who,
    statements: groups.flatMap(({ statements }) => statements)
      .map((statement) => ({ ...statement, ...reactions[statement.seal] }))
      .filter(({ verdict, words = "" }) => verdict || !isBlank(words)),
    missing: Object.values(missing).filter((text) => !isBlank(text)),
  };
}

export function isEmpty(reply: Reply): boolean {
  const { statements, missing } = answerOf(reply);
  return statements.length + missing.length === 0;
}

/** All that they typed, but for their name. */
export function typedWords(reply: Reply): string[] {
  const { statements, missing } = answerOf(reply);
  return [...missing, ...statements.flatMap(({ words = "" }) => isBlank(words) ? [] : words)];
}

function sealsIn(groups: ShownGroup[]): string[] {
  return groups.flatMap(({ statements }) => statements.map(({ seal }) => seal));
}

/**
 * The reply after a reload, in the order that it had. It takes the page's latest wording, unless
 * that has no place for something that they have already said.
 */
export function resumed(reply: Reply, latest: ShownGroup[]): Reply {
  const [before, now] = [sealsIn(reply.groups), sealsIn(latest)];
  const fits = answerOf(reply).statements.every(({ seal }) => now.includes(seal)) &&
    reply.groups.every((group, at) =>
      isBlank(reply.missing[at] ?? "") || latest[at]?.missing === group.missing
    );
  if (!fits) return reply;
  const order = [...before, ...now];
  const groups = latest.map((group) => ({
    ...group,
    statements: [...group.statements]
      .sort((first, second) => order.indexOf(first.seal) - order.indexOf(second.seal)),
  }));
  return { ...reply, groups };
}
