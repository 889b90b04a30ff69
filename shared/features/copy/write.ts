/** Writes a piece from its template, or has a model write or change it. */
import * as z from "zod";
import { COPY_CHARACTERS } from "../../base/limits.ts";
import { cleanText, countCharacters } from "../../base/text/clean.ts";
import { privateName } from "../../draft/privacy.ts";
import { isPlaceholder } from "../../draft/rules.ts";
import { type Ask, questionOf, unreadableAnswer } from "../../model/ask.ts";
import { extractJson } from "../../model/json_output.ts";
import {
  changedPlaces,
  type Material,
  sourcesAt,
  type StoredPiece,
  templateText,
} from "./material.ts";
import { instructionsFor, messageFor, type Steer } from "./prompt.ts";

export interface Outcome {
  /** Absent when the current text is to stay. */
  written?: Pick<StoredPiece, "text" | "written_by" | "sources">;
  notice: string | null;
}

const UNUSABLE_QUOTE = "a customer's words that are not marked “May be quoted”";
const STAYS = "so your text is as it was.";

const answerSchema = z.object({ text: z.string() });

async function modelText(material: Material, ask: Ask, steer?: Steer): Promise<string | undefined> {
  const [instructions, message] = [instructionsFor(material, steer), messageFor(material, steer)];
  const answer = await ask(questionOf("ready_copy", answerSchema, instructions, message));
  const text = cleanText(answerSchema.safeParse(extractJson(answer)).data?.text ?? "").trim();
  return isPlaceholder(text) || countCharacters(text) > COPY_CHARACTERS ? undefined : text;
}

/** What a text repeats that no copy may. */
function forbiddenIn(material: Material, text: string): string | undefined {
  const { definition, quotesPrivate, quoting, stored } = material;
  if (quotesPrivate(text)) return `${privateName(definition)}, which is private`;
  return quoting.unusableIn(text, stored?.sources).length > 0 ? UNUSABLE_QUOTE : undefined;
}

export function fromTemplate(material: Material): Outcome {
  const sources = sourcesAt(material, material.places);
  return {
    written: { text: templateText(material), written_by: "template", sources },
    notice: null,
  };
}

/** The model's text is kept as it is, unless it repeats what it must not. */
export async function fromModel(material: Material, ask: Ask): Promise<Outcome> {
  const text = await modelText(material, ask);
  if (text === undefined) throw unreadableAnswer();
  const forbidden = forbiddenIn(material, text);
  if (!forbidden) {
    return { written: { text, written_by: "model", sources: material.fingerprints }, notice: null };
  }
  const cause = `The model's text repeated ${forbidden}`;
  if (material.isOwn) return { notice: `${cause}, so it was not used.` };
  return { ...fromTemplate(material), notice: `${cause}, so this is the template instead.` };
}

/** The stored text as a model may have it. */
function currentText({ stored, quoting, withoutPrivate }: Material): string {
  if (!stored) return "";
  const unusable = quoting.unusableIn(stored.text, stored.sources);
  const kept = unusable.reduce((text, sentence) => text.replace(sentence.trim(), ""), stored.text);
  return withoutPrivate(kept);
}

/** The model's change to the current text. If that cannot be used, the current text stays. */
export async function fromSteer(material: Material, ask: Ask, asked: string): Promise<Outcome> {
  const { stored, fingerprints } = material;
  const text = await modelText(material, ask, { asked, current: currentText(material) });
  if (text === undefined) return { notice: `The model's answer could not be used, ${STAYS}` };
  const forbidden = forbiddenIn(material, text);
  if (forbidden) return { notice: `The model's rewrite repeated ${forbidden}, ${STAYS}` };
  if (text === stored?.text.trim()) {
    return { notice: "The model changed nothing. Try other words." };
  }

  // It starts from the old text, so what was out of date still is.
  const stale = changedPlaces(material).map(({ key }) => [key, stored?.sources[key]]);
  const leftOut = stored && forbiddenIn(material, stored.text);
  return {
    written: {
      text,
      written_by: "model",
      sources: { ...fingerprints, ...Object.fromEntries(stale) },
    },
    notice: leftOut ? `Your text repeated ${leftOut}, so the rewrite leaves that part out.` : null,
  };
}
