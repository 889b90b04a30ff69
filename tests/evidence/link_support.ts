/** A canvas with a customer link, and a stranger who has only its token. */
import assert from "node:assert/strict";
import { ANSWERS } from "../support/answers.ts";
import { withEvidence } from "./entries.ts";

/** On a slow machine a worker would turn part of a crowd away itself, with 503. */
export const PATIENT = { DATABASE_WAIT_SECONDS: "3600" };
export const RECEIVED = { status: 200, body: { received: true } };
export const [LATE, PARTS] = [ANSWERS.pain_1.symptom, ANSWERS.pain_2.symptom] as string[];

export const statementsOf = (page) => page.groups.flatMap(({ statements }) => statements);

export const shown = (page, headline: string) =>
  statementsOf(page).find((statement) => statement.headline === headline);

/** It sends no key at all. */
export function strangerAt(server: { url: string }, token: string) {
  async function call(method: string, body?: unknown) {
    const response = await fetch(`${server.url}/functions/v1/customer-link/${token}`, {
      method,
      body: JSON.stringify(body),
    });
    return { status: response.status, body: await response.json() };
  }
  return {
    call,
    async page() {
      const { status, body } = await call("GET");
      assert.equal(status, 200, JSON.stringify(body));
      return body;
    },
    answer: (body = {}) => call("POST", { answer_id: crypto.randomUUID(), ...body }),
  };
}

export async function withLink(server, greeting?: string) {
  const canvas = await withEvidence(server);
  const links = canvas.client.customerLink;
  const { link: { token } } = await links.open(canvas.id, { greeting });
  return { ...canvas, links, token, stranger: strangerAt(server, token) };
}

export const faultOf = ({ status, body: { error } }) => [status, error?.limit ?? error?.code];
