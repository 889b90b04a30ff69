import { z } from "zod";

const MAX_FRAME_LENGTH = 16_384;
const reference = z.union([z.string(), z.number()]).nullish();

const frameSchema = z.object({
  join_ref: reference,
  ref: reference,
  topic: z.string(),
  event: z.string(),
  payload: z.looseObject({
    access_token: z.string().nullish(),
    config: z.object({
      private: z.boolean().optional(),
      broadcast: z.object({ replication_ready: z.boolean().optional() }).optional(),
    }).optional(),
  }),
});

/** A Phoenix channel message. Protocol 1 sends it as an object, protocol 2 as an array. */
export type Frame = z.infer<typeof frameSchema>;

/** Null for anything else, such as the binary frames in which clients broadcast. */
export function decodeFrame(data: unknown): Frame | null {
  if (typeof data !== "string" || data.length > MAX_FRAME_LENGTH) return null;
  try {
    const value: unknown = JSON.parse(data);
    if (!Array.isArray(value)) return frameSchema.parse(value);
    const [join_ref, ref, topic, event, payload] = value;
    return frameSchema.parse({ join_ref, ref, topic, event, payload });
  } catch {
    return null;
  }
}

export function encodeFrame(frame: Frame, protocol: string): string {
  const { join_ref = null, ref = null, topic, event, payload } = frame;
  return JSON.stringify(
    protocol.startsWith("2.")
      ? [join_ref, ref, topic, event, payload]
      : { join_ref, ref, topic, event, payload },
  );
}
