import { ApiError, type ErrorObject, isErrorCode } from "../base/errors.ts";

export interface ClientOptions {
  /** The Supabase project's URL. */
  url: string;
  /** The publishable key; or, on a server only, the secret key. */
  apiKey: string;
  /** The signed-in user's access token. A function is asked before every request. */
  accessToken?: string | (() => Promise<string | undefined> | string | undefined);
  /** With the secret key: the user to act for. */
  userId?: string;
  /** How often a turn is sent again after a lost connection or a busy thread. Default 3. */
  retries?: number;
  /** A stream that sends nothing for this long, not even a ping, counts as cut. Default 45. */
  silenceSeconds?: number;
  fetch?: typeof fetch;
}

export interface CallOptions {
  signal?: AbortSignal;
}

export interface Call extends CallOptions {
  query?: Record<string, string | number | boolean | undefined>;
  body?: object;
}

export interface ExportedFile {
  name: string;
  type: string;
  text: string;
}

/** No whole answer came from the functions, so the request may or may not have taken effect. */
export class ConnectionError extends Error {
  override readonly name = "ConnectionError";
  readonly retryable = true;
}

export function toApiError({ code, message, ...details }: ErrorObject): ApiError {
  return new ApiError(code, message, details);
}

/** Joins path segments, each encoded so that an id stays one segment. */
export function path(...segments: string[]): string {
  return segments.map(encodeURIComponent).join("/");
}

async function errorOf(response: Response): Promise<Error> {
  const body: { error?: ErrorObject } | null = await response.json().catch(() => null);
  if (body?.error && isErrorCode(body.error.code)) return toApiError(body.error);
  const message = `The gateway answered with HTTP ${response.status}`;
  if (response.status === 401) return new ApiError("unauthorized", message);
  if (response.status === 404) return new ApiError("not_found", `${message}; is the URL right?`);
  if (response.status === 413) return new ApiError("too_large", message);
  return new ConnectionError(message);
}

/** Runs a network step. The caller's own abort passes through; any other failure is a lost link. */
export async function overNetwork<T>(step: () => Promise<T>, signal?: AbortSignal): Promise<T> {
  try {
    return await step();
  } catch (cause) {
    signal?.throwIfAborted();
    throw new ConnectionError("The connection to the server was lost", { cause });
  }
}

export function parseAnswer<T>(text: string): T {
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new ConnectionError("The answer is not JSON; is the URL right?", { cause });
  }
}

/** Sends requests to the functions as one caller. */
export class Transport {
  readonly options: ClientOptions;

  constructor(options: ClientOptions) {
    this.options = options;
  }

  /** Throws an `ApiError` for a refusal and a `ConnectionError` when there is no answer. */
  async send(method: string, route: string, { query, body, signal }: Call = {}): Promise<Response> {
    const { url, apiKey, accessToken, userId, fetch: send = fetch } = this.options;
    // A URL drops these segments, which would send the request to another route.
    if (route.split("/").some((segment) => /^\.{0,2}$/.test(segment))) {
      throw new ApiError("invalid_request", 'An id must not be empty, "." or ".."');
    }
    const target = new URL(`${url.replace(/\/+$/, "")}/functions/v1/${route}`);
    for (const [name, value] of Object.entries({ user_id: userId, ...query })) {
      if (value !== undefined) target.searchParams.set(name, String(value));
    }
    const token = typeof accessToken === "function" ? await accessToken() : accessToken;
    const headers = new Headers({ apikey: apiKey });
    if (token) headers.set("Authorization", `Bearer ${token}`);
    if (body) headers.set("Content-Type", "application/json");
    const request = { method, headers, signal, body: body && JSON.stringify(body) };
    const response = await overNetwork(() => send(target, request), signal);
    if (!response.ok) throw await errorOf(response);
    return response;
  }

  async json<T>(method: string, route: string, call: Call = {}): Promise<T> {
    const response = await this.send(method, route, call);
    return parseAnswer(await overNetwork(() => response.text(), call.signal));
  }

  async file(route: string, call: Call = {}): Promise<ExportedFile> {
    const response = await this.send("GET", route, call);
    const name = response.headers.get("Content-Disposition")?.match(/filename\*=UTF-8''(\S+)/)?.[1];
    const bytes = await overNetwork(() => response.arrayBuffer(), call.signal);
    return {
      name: decodeURIComponent(name ?? "value-canvas"),
      type: response.headers.get("Content-Type") ?? "",
      // Excel reads a CSV file as UTF-8 only if it keeps its byte order mark.
      text: new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes),
    };
  }
}
