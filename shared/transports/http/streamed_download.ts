import { pulledBody } from "./pulled_body.ts";

/** A file that is made only as fast as it is read. `name` is ASCII. A failure cuts the response. */
export function streamedDownload(
  name: string,
  type: string,
  chunks: AsyncGenerator<Uint8Array>,
): Response {
  return new Response(pulledBody(chunks), {
    headers: {
      "Content-Type": type,
      "Content-Disposition": `attachment; filename="${name}"`,
      "X-Content-Type-Options": "nosniff",
    },
  });
}
