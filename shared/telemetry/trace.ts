export type SpanAttributes = Record<string, string | number | boolean | string[] | undefined>;

/**
 * A span that others can be started under. It is passed by hand, since users share a worker and
 * the edge runtime has no dependable async context. Attributes never hold users' text.
 */
export interface Span {
  set(attributes: SpanAttributes): void;
  /** Runs `work` in a child span, which ends with it and records whether it threw. */
  child<T>(name: string, attributes: SpanAttributes, work: (span: Span) => Promise<T>): Promise<T>;
}

export const NO_SPAN: Span = {
  set() {},
  child: (_name, _attributes, work) => work(NO_SPAN),
};
