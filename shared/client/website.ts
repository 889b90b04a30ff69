import type {
  WebsiteFrame,
  WebsiteProgress,
  WebsiteRequest,
  WebsiteResponse,
} from "../contract/website.ts";
import { framesOf } from "./frames.ts";
import { type CallOptions, ConnectionError, type Transport } from "./transport.ts";

export interface WebsiteOptions extends CallOptions {
  /** Hears of each page as it is begun, and again when it is read or skipped. */
  onProgress?(progress: WebsiteProgress): void;
}

export async function readWebsite(
  transport: Transport,
  body: WebsiteRequest,
  { signal, onProgress }: WebsiteOptions,
): Promise<WebsiteResponse> {
  if (!onProgress) return await transport.json("POST", "website", { body, signal });
  const response = await transport.send("POST", "website/stream", { body, signal });
  for await (const frame of framesOf<WebsiteFrame>(transport, response, signal)) {
    if ("result" in frame) return frame.result;
    onProgress(frame.progress);
  }
  throw new ConnectionError("The answer ended before the site was read");
}
