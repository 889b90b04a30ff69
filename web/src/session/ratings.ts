/** A rating's payload names the version of each section that it is about. */
import { payloads } from "../../../shared/client/mod.ts";

type Versions = Record<string, number>;

interface Rating {
  versions: Versions;
  /** The same verdict on other versions. */
  about(versions: Versions): string;
}

export function readRating(payload: string): Rating | undefined {
  const [, id, version, score] = payload.match(/^vc:(?:rate|approve):(\w+):(\d+)(?::(\d))?$/) ?? [];
  if (id) {
    return {
      versions: { [id]: Number(version) },
      about: (now) =>
        score ? payloads.rate(id, now[id], Number(score)) : payloads.approve(id, now[id]),
    };
  }
  const [, shared, list] = payload.match(/^vc:rateall:(\d)((?::\w+:\d+)+)$/) ?? [];
  if (!list) return undefined;
  const pairs = Array.from(list.matchAll(/:(\w+):(\d+)/g), ([, id, at]) => [id, Number(at)]);
  return {
    versions: Object.fromEntries(pairs),
    about: (now) => payloads.rateAll(now, Number(shared)),
  };
}
