/** Spans through the OpenTelemetry SDK. This file is loaded only when tracing is on. */
import * as api from "@opentelemetry/api";
import { W3CTraceContextPropagator } from "@opentelemetry/core";
import { JsonTraceSerializer, ProtobufTraceSerializer } from "@opentelemetry/otlp-transformer";
import { defaultResource, resourceFromAttributes } from "@opentelemetry/resources";
import { AlwaysOnSampler, type ReadableSpan, TracerProvider } from "@opentelemetry/sdk-trace";
import { ApiError } from "../errors.ts";
import type { TracingSettings } from "../settings.ts";
import { log } from "./log.ts";
import type { OpenSpan, SpanAttributes, Tracer } from "./trace.ts";

const EXPORT_MILLISECONDS = 5000;
const ENCODINGS = {
  "http/protobuf": { type: "application/x-protobuf", serializer: ProtobufTraceSerializer },
  "http/json": { type: "application/json", serializer: JsonTraceSerializer },
};

function kindOf(attributes: SpanAttributes): api.SpanKind {
  if (attributes["http.route"]) return api.SpanKind.SERVER;
  const callsOut = attributes["db.system.name"] || attributes["gen_ai.operation.name"] === "chat";
  return callsOut ? api.SpanKind.CLIENT : api.SpanKind.INTERNAL;
}

/** An error's message may quote a user, so it is never recorded. */
function errorType(error: unknown): string {
  if (error instanceof ApiError) return error.code;
  return error instanceof Error ? error.constructor.name : "_OTHER";
}

function openSpan(
  tracer: api.Tracer,
  parent: api.Context,
  name: string,
  attributes: SpanAttributes,
): OpenSpan {
  const span = tracer.startSpan(name, { kind: kindOf(attributes), attributes }, parent);
  const self: OpenSpan = {
    set(more) {
      span.setAttributes(more);
      if (more["error.type"]) span.setStatus({ code: api.SpanStatusCode.ERROR });
    },
    rename: (name) => void span.updateName(name),
    open: (...child) => openSpan(tracer, api.trace.setSpan(parent, span), ...child),
    async child(name, attributes, work) {
      const child = self.open(name, attributes);
      try {
        const result = await work(child);
        child.end();
        return result;
      } catch (error) {
        child.end(error);
        throw error;
      }
    },
    end(error) {
      if (error !== undefined) self.set({ "error.type": errorType(error) });
      span.end();
    },
  };
  return self;
}

/** The SDK's own exporter needs Node's HTTP stack, and timers that a stopped worker never runs. */
async function post(settings: TracingSettings, spans: ReadableSpan[]): Promise<void> {
  const { type, serializer } = ENCODINGS[settings.protocol];
  const headers = new Headers(settings.headers);
  headers.set("Content-Type", type);
  let status: number | undefined;
  try {
    const body = serializer.serializeRequest(spans)?.slice();
    const signal = AbortSignal.timeout(EXPORT_MILLISECONDS);
    const response = await fetch(settings.url, { method: "POST", headers, body, signal });
    status = response.status;
    await response.body?.cancel();
    if (response.ok) return;
  } catch {
    // Logged below, with no status.
  }
  const fix = "Check the OTEL_EXPORTER_OTLP settings";
  log("warn", "trace_export_failed", { status, spans: spans.length, fix });
}

export function createTracer(settings: TracingSettings): Tracer {
  const ended: ReadableSpan[] = [];
  const tracer = new TracerProvider({
    resource: defaultResource().merge(
      resourceFromAttributes({ "service.name": settings.serviceName }),
    ),
    // Callers include browsers, which must not decide what the operator sees.
    sampler: new AlwaysOnSampler(),
    spanProcessors: [{
      onStart() {},
      onEnd: (span) => void ended.push(span),
      forceFlush: () => Promise.resolve(),
      shutdown: () => Promise.resolve(),
    }],
  }).getTracer("value-canvas");
  const propagator = new W3CTraceContextPropagator();
  return {
    open(name, attributes, headers) {
      const carrier = { traceparent: headers.get("traceparent") };
      const parent = propagator.extract(api.ROOT_CONTEXT, carrier, api.defaultTextMapGetter);
      return openSpan(tracer, parent, name, attributes);
    },
    flush: () => ended.length > 0 ? post(settings, ended.splice(0)) : Promise.resolve(),
  };
}
