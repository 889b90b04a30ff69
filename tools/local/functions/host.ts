/**
 * A process that serves every function in a folder. Each index.ts is loaded as it is, on its first
 * request, and its `Deno.serve` call hands its handler over to this one server.
 */
import { join } from "node:path";
import { pathToFileURL } from "node:url";

type Handler = Deno.ServeHandler<Deno.NetAddr>;

const [functionsDir, readyMark] = Deno.args;
const serve = Deno.serve;
const handlers = new Map<string, Promise<Handler>>();
let loading: Promise<unknown> = Promise.resolve();

async function load(name: string): Promise<Handler> {
  let handler: Handler | undefined;
  Object.defineProperty(Deno, "serve", {
    value: (...args: unknown[]) => {
      handler = args.find((arg): arg is Handler => typeof arg === "function");
    },
  });
  await import(pathToFileURL(join(functionsDir, name, "index.ts")).href);
  if (!handler) throw new Error(`The function ${name} did not call Deno.serve(handler)`);
  return handler;
}

function handlerFor(name: string): Promise<Handler> {
  // One at a time, or a handler could be taken for another function's.
  const handler = handlers.get(name) ?? loading.then(() => load(name));
  if (!handlers.has(name)) loading = handler.catch(() => {});
  handlers.set(name, handler);
  return handler;
}

serve({
  hostname: "127.0.0.1",
  port: 0,
  onListen: ({ port }) => console.log(`${readyMark}${port}`),
}, async (request, info) => {
  const handler = await handlerFor(new URL(request.url).pathname.split("/")[1]);
  return await handler(request, info);
});

// The stack holds our input open, so its end means that the stack is gone, however it died.
await Deno.stdin.readable.pipeTo(new WritableStream());
Deno.exit(0);
