export type SpanAttributes = Record<string, string | number | boolean | string[] | undefined>;

/**
 * A span that others can be started under. It is passed by hand, since users share a worker and
 * the edge runtime has no dependable async context. Attributes never hold users' text.
 */
export interface Span {
  /** An `error.type` attribute marks the span as failed. */
  set(attributes: SpanAttributes): void;
  /** Runs `work` in a child span, which ends with it and records whether it threw. */
  child<T>(name: string, attributes: SpanAttributes, work: (span: Span) => Promise<T>): Promise<T>;
  /** Starts a child span for work that is not one call. */
  open(name: string, attributes: SpanAttributes): OpenSpan;
}

export interface OpenSpan extends Span {
  /** For a name that is known only once the work has begun. */
  rename(name: string): void;
  /** Of `error`, only its code or class is recorded. */
  end(error?: unknown): void;
}

export interface Tracer {
  /** Starts a request's span, under the caller's `traceparent` if it sent one. */
  open(name: string, attributes: SpanAttributes, headers: Headers): OpenSpan;
  /** Sends the spans that have ended. It never rejects. */
  flush(): Promise<void>;
}

export const NO_SPAN: OpenSpan = {
  set() {},
  child: (_name, _attributes, work) => work(NO_SPAN),
  open: () => NO_SPAN,
  rename() {},
  end() {},
};
