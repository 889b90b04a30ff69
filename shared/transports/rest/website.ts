import { asApiError } from "../../base/telemetry/faults.ts";
import { websiteFrame, websiteRequest, websiteResponse } from "../../contract/website.ts";
import { startWebsiteRead } from "../../operations/website.ts";
import { eventStream, frameOf } from "../http/event_stream.ts";
import { type Route, route } from "../http/route.ts";

export const websiteRoutes: readonly Route[] = [
  route({
    id: "readWebsite",
    method: "POST",
    path: "/website",
    summary: "Read the text of a page, and of up to four more of its site. Nothing is stored",
    body: websiteRequest,
    response: websiteResponse,
    handle: async (context) => (await startWebsiteRead(context, context.body.address))(),
  }),
  route({
    id: "streamWebsite",
    method: "POST",
    path: "/website/stream",
    summary: "Read a website, and stream the progress before the result",
    body: websiteRequest,
    response: websiteFrame,
    produces: ["text/event-stream"],
    async handle(context) {
      const read = await startWebsiteRead(context, context.body.address);
      return eventStream(context, frameOf({ ping: true }), async (send, signal) => {
        send(
          await read({ signal, onProgress: (progress) => send({ progress }) })
            .then((result) => ({ result }), (error) => ({ error: asApiError(error) })),
        );
        send("[DONE]");
      });
    },
  }),
];
