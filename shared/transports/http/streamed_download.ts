import { asApiError } from "../../base/telemetry/faults.ts";

/** A file that is made only as fast as it is read. `name` is ASCII. A failure cuts the response. */
export function streamedDownload(
  name: string,
  type: string,
  chunks: AsyncGenerator<Uint8Array>,
): Response {
  const body = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const { done, value } = await chunks.next().catch((error) => {
        throw asApiError(error);
      });
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: async () => void await chunks.return(undefined),
  });
  return new Response(body, {
    headers: {
      "Content-Type": type,
      "Content-Disposition": `attachment; filename="${name}"`,
      "X-Content-Type-Options": "nosniff",
    },
  });
}
