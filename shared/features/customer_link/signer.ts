/** What a link's secret signs: the wordings that its page shows, and the ids of its answers. */
import type { TestedWording } from "../../contract/evidence.ts";

export interface Signer {
  seal(part: string, wording: TestedWording): Promise<string>;
  isSealOf(seal: string, part: string, wording: TestedWording): Promise<boolean>;
  /** A short name for a value, which nobody without the secret can choose or foresee. */
  nameOf(value: unknown): Promise<string>;
}

const NAME_CHARACTERS = 24;

function bytesOf(...values: unknown[]): BufferSource {
  return new TextEncoder().encode(JSON.stringify(values));
}

export async function signerWith(secret: string): Promise<Signer> {
  const algorithm = { name: "HMAC", hash: "SHA-256" };
  const key = await crypto.subtle.importKey("raw", bytesOf(secret), algorithm, false, [
    "sign",
    "verify",
  ]);
  const sign = async (bytes: BufferSource): Promise<string> =>
    Array.from(
      new Uint8Array(await crypto.subtle.sign("HMAC", key, bytes)),
      (byte) => byte.toString(16).padStart(2, "0"),
    ).join("");
  const sealed = (part: string, { headline, detail }: TestedWording): BufferSource =>
    bytesOf("wording", part, headline, detail);
  return {
    seal: (part, wording) => sign(sealed(part, wording)),
    isSealOf(seal, part, wording): Promise<boolean> {
      const given = Uint8Array.from(seal.match(/../g) ?? [], (pair) => parseInt(pair, 16));
      return crypto.subtle.verify("HMAC", key, given, sealed(part, wording));
    },
    nameOf: async (value) => (await sign(bytesOf("value", value))).slice(0, NAME_CHARACTERS),
  };
}
