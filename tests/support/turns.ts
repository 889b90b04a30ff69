/** One model turn, from the outside: a thread that waits for a company's name, and its answers. */
import assert from "node:assert/strict";
import { createParser } from "eventsource-parser";
import { Owner } from "./api.ts";
import { type TestStack, waitFor } from "./stack.ts";

export const REPLY = "Good name. What field is it in?";

export async function askedForCompany(...caller: ConstructorParameters<typeof Owner>) {
  const owner = await new Owner(...caller).startAt("interview", {
    name: "Jo",
    preferred_name: "Jo",
  });
  assert.equal(owner.asking, "interview.company");
  return owner;
}

/** The model's output that stores a company's name. */
export function company(value: string, reply = REPLY) {
  const actions = [{ type: "set_field", field: "interview.company", value }];
  return { actions, asks: ["interview.industry"], reply };
}

export async function storedCompany(owner: Owner) {
  return (await owner.fields("interview")).company;
}

/** A turn's status, once it is no longer running. */
export async function endedAs(owner: Owner, requestId: string) {
  return await waitFor(async () => {
    const status = (await owner.history())
      .find(({ custom_data }) => custom_data.request_id === requestId)?.custom_data.status;
    return status !== "running" && status;
  });
}

export function times<Result>(length: number, make: (index: number) => Result) {
  return Promise.all(Array.from({ length }, (_, index) => make(index)));
}

export function expireLease(stack: TestStack, owner: Owner) {
  return stack.sql("update turns set lease_expires_at = now() where user_id = $1", [owner.id]);
}

/** Holds whoever awaits `opened` until the test calls `open`. */
export function gate() {
  const { promise, resolve } = Promise.withResolvers<void>();
  return { opened: promise, open: resolve };
}

export function modelWasCalled(stack: TestStack, times = 1) {
  return waitFor(() => stack.model.requests[times - 1], `model call ${times}`);
}

/** The first line that the functions logged for this event. */
export function logged(stack: TestStack, event: string) {
  return waitFor(() => stack.logs.find((line) => line.includes(`"event":"${event}"`)), event)
    .then(JSON.parse);
}

/** Sends a message to the stream route, and collects the frames as they come. */
export async function openStream(owner: Owner, message: string, extra = {}) {
  const body = { message, thread_id: owner.threadId, ...extra };
  const response = await owner.fetch("POST", "value-canvas-stream", body);
  if (!response.ok) assert.fail(await response.text());
  const frames = [];
  const parser = createParser({
    onEvent: ({ data }) => frames.push(data === "[DONE]" ? data : JSON.parse(data)),
  });
  const leaving = new AbortController();
  const reading = response.body!.pipeThrough(new TextDecoderStream()).pipeTo(
    new WritableStream({ write: (text) => parser.feed(text) }),
    { signal: leaving.signal },
  ).catch(() => {});
  const text = () => frames.map((frame) => frame.content ?? "").join("");
  return {
    frames,
    text,
    disconnect: () => leaving.abort(),
    ended: reading.then(() => ({
      text: text(),
      error: frames.find((frame) => frame.error)?.error,
      last: frames.at(-1),
    })),
  };
}

export async function streamed(...turn: Parameters<typeof openStream>) {
  return await (await openStream(...turn)).ended;
}
