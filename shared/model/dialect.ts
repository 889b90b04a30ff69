/** The parts of a request that a server may refuse, and what to try when it does. Pure. */
import { OUTPUT_FORMATS, type OutputFormat } from "../base/settings.ts";
import type { ModelFailure } from "./failures.ts";

export interface Dialect {
  format: OutputFormat;
  /** Ask a stream for its usage. */
  streamOptions: boolean;
  /** Mark the prompt for the cache. */
  breakpoints: boolean;
}

/**
 * What to send after `sent` was refused, if anything. Every step gives something up for good, but
 * for one return to the call's `first` format, so the steps end.
 */
export function stepDown(
  first: Dialect,
  sent: Dialect,
  { kind, status }: ModelFailure,
): Dialect | undefined {
  const format: OutputFormat | undefined = OUTPUT_FORMATS[OUTPUT_FORMATS.indexOf(sent.format) + 1];
  const looser = format && { ...sent, format };
  switch (kind) {
    case "unsupported_format":
      return looser;
    case "unsupported_stream_options":
      return sent.streamOptions ? { ...sent, streamOptions: false } : undefined;
    case "unsupported_breakpoints":
      return sent.breakpoints ? { ...sent, breakpoints: false } : undefined;
    case "unexplained": {
      // If the extras were at fault, the format never was.
      const bare = sent.streamOptions || sent.breakpoints
        ? { format: first.format, streamOptions: false, breakpoints: false }
        : undefined;
      // 422 is how validators refuse a field that they do not know.
      return status === 422 ? bare ?? looser : looser ?? bare;
    }
    default:
      return undefined;
  }
}

/** `known`, without what a call had to give up between its `first` try and the one that `worked`. */
export function learned(known: Dialect, first: Dialect, worked: Dialect): Dialect {
  return {
    format: worked.format === first.format ? known.format : worked.format,
    streamOptions: known.streamOptions && worked.streamOptions === first.streamOptions,
    breakpoints: known.breakpoints && worked.breakpoints === first.breakpoints,
  };
}
