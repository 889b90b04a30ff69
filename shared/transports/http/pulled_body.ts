import { asApiError } from "../../base/telemetry/faults.ts";

/** A body that is made only as fast as it is read. A failure breaks the connection off. */
export function pulledBody(
  chunks: AsyncGenerator<Uint8Array | string>,
): ReadableStream<Uint8Array> {
  const encoder = new TextEncoder();
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await chunks.next().catch((error) => {
        throw asApiError(error);
      });
      if (done) controller.close();
      else controller.enqueue(typeof value === "string" ? encoder.encode(value) : value);
    },
    cancel: async () => void await chunks.return(undefined),
  });
}
