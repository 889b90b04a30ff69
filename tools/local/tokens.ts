import * as jose from "jose";

const ALGORITHM = "ES256";

/** Access tokens as a hosted project issues them: ES256, with a key id and a published key. */
export interface Tokens {
  jwks: jose.JSONWebKeySet;
  sign(claims: jose.JWTPayload): Promise<string>;
  /** The claims of a token that we signed, expired or not; null for anything else. */
  read(token: string): Promise<jose.JWTPayload | null>;
}

export async function generateSigningKey(): Promise<jose.JWK> {
  const { privateKey } = await jose.generateKeyPair(ALGORITHM, { extractable: true });
  return { ...await jose.exportJWK(privateKey), kid: crypto.randomUUID(), alg: ALGORITHM };
}

export async function createTokens(signingKey: jose.JWK): Promise<Tokens> {
  const { kty, crv, x, y, kid } = signingKey;
  const publicJwk = { kty, crv, x, y, kid, alg: ALGORITHM, use: "sig", key_ops: ["verify"] };
  const privateKey = await jose.importJWK(signingKey, ALGORITHM);
  const publicKey = await jose.importJWK(publicJwk, ALGORITHM);
  return {
    jwks: { keys: [publicJwk] },
    sign: (claims) =>
      new jose.SignJWT(claims).setProtectedHeader({ alg: ALGORITHM, kid, typ: "JWT" })
        .sign(privateKey),
    read: (token) =>
      jose.compactVerify(token, publicKey, { algorithms: [ALGORITHM] })
        .then(() => jose.decodeJwt(token)).catch(() => null),
  };
}
