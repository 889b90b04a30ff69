/** Those who must be kept out, and the proof that they changed nothing. */
import assert from "node:assert/strict";
import { rowsOf } from "../support/furnish.ts";
import type { TestStack } from "../support/stack.ts";
import { TABLES } from "./surface.ts";

export const WITH_EVENTS = [...TABLES, "realtime.messages"];
export const SECRET = /Zebracorn/;

export const bearer = (token: string) => ({ Authorization: `Bearer ${token}` });

/** Tokens that name the owner, but prove nothing. */
export async function badTokens(stack: TestStack, ownerId: string) {
  const [, claims] = (await stack.tokenFor(ownerId)).split(".");
  const unsigned = btoa('{"alg":"none","typ":"JWT"}').replaceAll("=", "");
  return {
    "the publishable key": stack.publishableKey,
    "an expired token": await stack.expiredToken(ownerId),
    "a forged token": await stack.forgedToken(ownerId),
    "an unsigned token": `${unsigned}.${claims}.AAAA`,
    "a wrong secret key": stack.secretKey.slice(0, -1),
  };
}

export async function outsiders(stack: TestStack, ownerId: string): Promise<[string, object][]> {
  const tokens = Object.entries(await badTokens(stack, ownerId));
  return [
    ["no one", {}],
    ...tokens.map(([name, token]): [string, object] => [name, bearer(token)]),
  ];
}

export async function send(
  stack: TestStack,
  method: string,
  path: string,
  headers: object,
  body?: object,
) {
  const response = await fetch(stack.url + path, {
    method,
    headers: { apikey: stack.publishableKey, "Content-Type": "application/json", ...headers },
    body: JSON.stringify(body),
  });
  return { status: response.status, text: await response.text(), headers: response.headers };
}

/** Runs `tries`, and fails if they changed a row that names an owner, sent an event or called the model. */
export async function assertUntouched(
  stack: TestStack,
  owners: string | string[],
  tries: () => Promise<void>,
) {
  const state = async () => [
    Object.values(await rowsOf(stack, WITH_EVENTS)).flat()
      .filter((row) => [owners].flat().some((id) => row.includes(id)))
      // A link counts its own openings, whoever makes them.
      .filter((row) => !row.startsWith('{"kind": "link:')),
    stack.model.requests.length,
  ];
  const before = await state();
  await tries();
  assert.deepEqual(await state(), before);
}
