/** A loopback OTLP/HTTP receiver, which keeps what it is sent. */
export function startOtlpReceiver(status = 200) {
  const requests: { path: string; headers: Headers; text: string }[] = [];
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    const { url, headers } = request;
    requests.push({
      path: new URL(url).pathname,
      headers: new Headers(headers),
      text: await request.text(),
    });
    return Response.json({}, { status });
  });
  server.unref();
  const plain = (value) =>
    value.arrayValue ? value.arrayValue.values.map(plain) : Object.values(value)[0];
  const toObject = (pairs) =>
    Object.fromEntries(pairs.map(({ key, value }) => [key, plain(value)]));
  const url = `http://127.0.0.1:${server.addr.port}`;
  return {
    url,
    requests,
    /** The settings that send JSON here. */
    env: { OTEL_EXPORTER_OTLP_ENDPOINT: url, OTEL_EXPORTER_OTLP_PROTOCOL: "http/json" },
    spans: () =>
      requests.flatMap(({ text }) => JSON.parse(text).resourceSpans).flatMap((group) =>
        group.scopeSpans.flatMap(({ spans }) => spans).map((span) => ({
          ...span,
          attributes: toObject(span.attributes),
          resource: toObject(group.resource.attributes),
        }))
      ),
    [Symbol.asyncDispose]: () => server.shutdown(),
  };
}
