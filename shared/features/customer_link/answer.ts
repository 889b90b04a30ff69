/** Turns what a customer sent into an entry about the wordings that they saw. */
import type { z } from "zod";
import { ApiError } from "../../base/errors.ts";
import type { customerAnswer } from "../../contract/customer_link.ts";
import type { EvidenceMark } from "../../contract/evidence.ts";
import { blankEntry, type EntryWrite } from "../evidence/entry.ts";
import { verdictCount, wordingKey } from "../evidence/parts.ts";
import type { AskedGroup } from "./page.ts";
import type { Signer } from "./signer.ts";

export type GivenAnswer = z.output<typeof customerAnswer>;
type GivenStatement = GivenAnswer["statements"][number];

export interface AnswerWrite {
  entry: EntryWrite;
  /** How the id of any entry from this `answer_id` starts. The rest names its contents. */
  id_start: string;
}

interface AskedPart {
  key: string;
  group: AskedGroup;
}

/** A stranger reads these, so they name no part. */
function refuse(message: string): never {
  throw new ApiError("invalid_request", message);
}

async function partSealedBy(
  parts: readonly AskedPart[],
  statement: GivenStatement,
  signer: Signer,
): Promise<AskedPart> {
  // Every key is tried, so that the time taken does not tell the original order.
  const fits = await Promise.all(
    parts.map(({ key }) => signer.isSealOf(statement.seal, key, statement)),
  );
  return parts[fits.indexOf(true)] ?? refuse("A statement is not one that this link has shown");
}

function markOf(part: string, { headline, detail, verdict, words }: GivenStatement): EvidenceMark {
  return {
    part,
    wording: { headline, detail },
    yes: Number(verdict === "yes"),
    partly: Number(verdict === "partly"),
    no: Number(verdict === "no"),
    quote: words,
    usable: false,
  };
}

/** In the definition's order, whatever order they were shown in. */
async function marksOf(
  groups: readonly AskedGroup[],
  statements: readonly GivenStatement[],
  signer: Signer,
): Promise<EvidenceMark[]> {
  const parts = groups.flatMap((group) =>
    group.parts.map(({ headline }): AskedPart => ({ key: headline, group }))
  );
  const marks = new Map<AskedPart, EvidenceMark>();
  for (const statement of statements) {
    const part = await partSealedBy(parts, statement, signer);
    // After a swap, one wording has a seal for each part that it has been.
    const isRepeat = [...marks].some(([other, { wording }]) =>
      other === part || other.group === part.group && wordingKey(wording) === wordingKey(statement)
    );
    if (isRepeat) refuse("A statement is answered twice");
    if (statement.words && !part.group.asked.words) {
      refuse("A statement has words, but the page has no box for them");
    }
    marks.set(part, markOf(part.key, statement));
  }
  return parts.flatMap((part) => marks.get(part) ?? [])
    .filter((mark) => mark.quote || verdictCount(mark) > 0);
}

/** Throws an `ApiError` that names the fault. */
export async function answerWrite(
  groups: readonly AskedGroup[],
  { answer_id, who, statements, missing }: GivenAnswer,
  signer: Signer,
): Promise<AnswerWrite> {
  const marks = await marksOf(groups, statements, signer);
  const raised = missing.filter((text) => text).map((text) => ({ text, people: 1, usable: false }));
  if (raised.length > groups.filter(({ asked }) => asked.missing).length) {
    refuse("missing has more texts than the page has boxes");
  }
  if (marks.length + raised.length === 0) {
    refuse("There is nothing to send: answer one question at least");
  }
  // The owner may edit the entry later, so its id is what tells a retry from a changed answer.
  const id_start = `link-${await signer.nameOf(answer_id)}-`;
  const entryId = id_start + await signer.nameOf([answer_id, who, marks, raised]);
  return { id_start, entry: { ...blankEntry(entryId, "link"), who, marks, raised } };
}
