/** What a customer link shows of a canvas, and what its owner should know about that. */
import { EVIDENCE_LIMITS } from "../../base/limits.ts";
import { countCharacters } from "../../base/text/clean.ts";
import type { CustomerPage, ShownGroup } from "../../contract/customer_link.ts";
import type { TestedWording } from "../../contract/evidence.ts";
import type { PublicDefinition, TestedGroup } from "../../definition/definition.ts";
import { nameOf, type Place, placeWithKey, valueAt } from "../../definition/places.ts";
import { valueText } from "../../definition/values.ts";
import { cutsNotice, memoryWithoutQuotes, privateName, publicPart } from "../../draft/privacy.ts";
import type { Drafts, Sections } from "../../draft/section_state.ts";
import { markWarnings } from "../check/marks.ts";
import { testedParts, wordingKey } from "../evidence/parts.ts";
import type { Signer } from "./signer.ts";

export type AskedGroup = TestedGroup & Required<Pick<TestedGroup, "asked">>;

export interface WrittenGroup {
  asked: AskedGroup["asked"];
  written: { key: string; wording: TestedWording }[];
}

export const NO_PAGE: CustomerPage = { takes_answers: false, greeting: "", groups: [] };

export function askedGroups({ tested = [] }: PublicDefinition): AskedGroup[] {
  return tested.filter((group): group is AskedGroup => group.asked !== undefined);
}

/** The groups that have something to show. A wording that two parts share is shown once. */
export function writtenGroups(definition: PublicDefinition, drafts: Drafts): WrittenGroup[] {
  const parts = testedParts(definition, drafts);
  return askedGroups(definition).flatMap((group) => {
    const all = parts.flatMap(({ key, group: own, wording }) =>
      own === group && wording ? { key, wording } : []
    );
    const keys = all.map(({ wording }) => wordingKey(wording));
    const written = all.filter((_, at) => keys.indexOf(keys[at]) === at);
    return written.length > 0 ? { asked: group.asked, written } : [];
  });
}

function randomBelow(bound: number): number {
  return crypto.getRandomValues(new Uint32Array(1))[0] % bound;
}

export function shuffled<Item>(items: readonly Item[], pick = randomBelow): Item[] {
  const left = [...items];
  return items.map(() => left.splice(pick(left.length), 1)[0]);
}

async function shownGroup({ asked, written }: WrittenGroup, signer: Signer): Promise<ShownGroup> {
  return {
    question: asked.question,
    answers: asked.answers,
    words: asked.words ?? null,
    missing: asked.missing ?? null,
    statements: await Promise.all(
      shuffled(written).map(async ({ key, wording }) => ({
        ...wording,
        seal: await signer.seal(key, wording),
      })),
    ),
  };
}

export async function pageOf(
  definition: PublicDefinition,
  drafts: Drafts,
  greeting: string,
  signer: Signer,
): Promise<CustomerPage> {
  const groups = writtenGroups(definition, drafts);
  if (groups.length === 0) return NO_PAGE;
  return {
    takes_answers: true,
    greeting: memoryWithoutQuotes(definition, drafts, greeting),
    groups: await Promise.all(groups.map((group) => shownGroup(group, signer))),
  };
}

export function pageWarnings(
  definition: PublicDefinition,
  sections: Sections,
  greeting: string,
): string[] {
  const visible = publicPart(definition, sections);
  const textAt = (place: Place): string => valueText(valueAt(visible.fields, place));
  const parts = askedGroups(definition).flatMap(({ parts }) => parts).map(({ headline, detail }) =>
    [headline, ...detail ? [detail] : []].map((key) => placeWithKey(definition, key))
  );
  const shown = parts.filter(([headline]) => textAt(headline)).flat();
  const most = EVIDENCE_LIMITS.wording_characters;
  const cuts = cutsNotice(definition, visible, parts.flat());
  return [
    ...markWarnings(sections, shown),
    ...cuts ? [cuts] : [],
    ...shown.filter((place) => countCharacters(textAt(place)) > most)
      .map((place) => `Customers see only the first ${most} characters of “${nameOf(place)}”.`),
    ...memoryWithoutQuotes(definition, sections, greeting) === greeting
      ? []
      : [`Text that repeats ${privateName(definition)} is left out of your greeting.`],
  ];
}
