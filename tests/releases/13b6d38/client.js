// shared/contract/errors.ts
var ERROR_CODES = {
  invalid_request: {
    status: 400,
    retryable: false
  },
  unauthorized: {
    status: 401,
    retryable: false
  },
  forbidden: {
    status: 403,
    retryable: false
  },
  not_found: {
    status: 404,
    retryable: false
  },
  method_not_allowed: {
    status: 405,
    retryable: false
  },
  thread_busy: {
    status: 409,
    retryable: true
  },
  version_conflict: {
    status: 409,
    retryable: false
  },
  request_id_reused: {
    status: 409,
    retryable: false
  },
  stopped: {
    status: 409,
    retryable: false
  },
  canvas_incomplete: {
    status: 409,
    retryable: false
  },
  too_large: {
    status: 413,
    retryable: false
  },
  rate_limited: {
    status: 429,
    retryable: true
  },
  usage_limit: {
    status: 429,
    retryable: true
  },
  internal: {
    status: 500,
    retryable: false
  },
  model_failed: {
    status: 502,
    retryable: true
  },
  store_unavailable: {
    status: 503,
    retryable: true
  }
};
function isErrorCode(code) {
  return typeof code === "string" && Object.hasOwn(ERROR_CODES, code);
}
var ApiError = class _ApiError extends Error {
  name = "ApiError";
  code;
  details;
  constructor(code, message, details = {}, options) {
    super(message, options);
    this.code = code;
    this.details = details;
  }
  get status() {
    return ERROR_CODES[this.code].status;
  }
  get retryable() {
    return this.details.retryable ?? ERROR_CODES[this.code].retryable;
  }
  with(details) {
    const merged = {
      ...this.details,
      ...details
    };
    return new _ApiError(this.code, this.message, merged, {
      cause: this.cause
    });
  }
  toJSON() {
    return {
      code: this.code,
      message: this.message,
      ...this.details,
      retryable: this.retryable
    };
  }
};

// shared/client/transport.ts
var ConnectionError = class extends Error {
  name = "ConnectionError";
  retryable = true;
};
function toApiError({ code, message, ...details }) {
  return new ApiError(code, message, details);
}
function path(...segments) {
  return segments.map(encodeURIComponent).join("/");
}
async function errorOf(response) {
  const body = await response.json().catch(() => null);
  if (body?.error && isErrorCode(body.error.code)) return toApiError(body.error);
  const message = `The gateway answered with HTTP ${response.status}`;
  if (response.status === 401) return new ApiError("unauthorized", message);
  if (response.status === 404) return new ApiError("not_found", `${message}; is the URL right?`);
  if (response.status === 413) return new ApiError("too_large", message);
  return new ConnectionError(message);
}
async function overNetwork(step, signal) {
  try {
    return await step();
  } catch (cause) {
    signal?.throwIfAborted();
    throw new ConnectionError("The connection to the server was lost", {
      cause
    });
  }
}
function parseAnswer(text) {
  try {
    return JSON.parse(text);
  } catch (cause) {
    throw new ConnectionError("The answer is not JSON; is the URL right?", {
      cause
    });
  }
}
var Transport = class {
  options;
  constructor(options) {
    this.options = options;
  }
  /** Throws an `ApiError` for a refusal and a `ConnectionError` when there is no answer. */
  async send(method, route, { query, body, signal } = {}) {
    const { url, apiKey, accessToken, userId, fetch: send = fetch } = this.options;
    if (route.split("/").some((segment) => /^\.{0,2}$/.test(segment))) {
      throw new ApiError("invalid_request", 'An id must not be empty, "." or ".."');
    }
    const target = new URL(`${url.replace(/\/+$/, "")}/functions/v1/${route}`);
    for (const [name, value] of Object.entries({
      user_id: userId,
      ...query
    })) {
      if (value !== void 0) target.searchParams.set(name, String(value));
    }
    const token = typeof accessToken === "function" ? await accessToken() : accessToken;
    const headers = new Headers({
      apikey: apiKey
    });
    if (token) headers.set("Authorization", `Bearer ${token}`);
    if (body) headers.set("Content-Type", "application/json");
    const request = {
      method,
      headers,
      signal,
      body: body && JSON.stringify(body)
    };
    const response = await overNetwork(() => send(target, request), signal);
    if (!response.ok) throw await errorOf(response);
    return response;
  }
  async json(method, route, call = {}) {
    const response = await this.send(method, route, call);
    return parseAnswer(await overNetwork(() => response.text(), call.signal));
  }
};

// shared/client/tools.ts
function toolPath(docId, ...rest) {
  return path("canvas-tools", docId, ...rest);
}
var CanvasTools = class {
  #transport;
  constructor(transport) {
    this.#transport = transport;
  }
  /** An export fills empty fields. Anything else becomes suggestions, for `decide`. */
  import(docId, body, options) {
    return this.#transport.json("POST", toolPath(docId, "import"), {
      ...options,
      body
    });
  }
  /** Accepts or rejects several suggestions: all of them, or none. */
  decide(docId, body, options) {
    return this.#transport.json("POST", toolPath(docId, "decisions"), {
      ...options,
      body
    });
  }
  /** The findings that need no model. */
  check(docId, options) {
    return this.#transport.json("GET", toolPath(docId, "check"), options);
  }
  /** The model's findings: whether each payoff answers its pain, and the customer's reactions. */
  review(docId, options) {
    return this.#transport.json("POST", toolPath(docId, "review"), {
      ...options,
      body: {}
    });
  }
  listCopy(docId, options) {
    return this.#transport.json("GET", toolPath(docId, "copy"), options);
  }
  /** Writes a piece from the canvas as it now is. */
  writeCopy(docId, kind, body = {}, options) {
    return this.#transport.json("POST", toolPath(docId, "copy", kind), {
      ...options,
      body
    });
  }
  /** Saves the user's edit of a piece. */
  saveCopy(docId, kind, body, options) {
    return this.#transport.json("PUT", toolPath(docId, "copy", kind), {
      ...options,
      body
    });
  }
  getShare(docId, options) {
    return this.#transport.json("GET", toolPath(docId, "share"), options);
  }
  /** Makes the document's link, or answers with the one that it has. */
  share(docId, options) {
    return this.#transport.json("POST", toolPath(docId, "share"), {
      ...options,
      body: {}
    });
  }
  revokeShare(docId, options) {
    return this.#transport.json("DELETE", toolPath(docId, "share"), options);
  }
  /** Needs no sign-in. A revoked link is `not_found`, like one that never was. */
  openShared(token, options) {
    return this.#transport.json("GET", path("shared-canvas", token), options);
  }
};

// node_modules/.deno/eventsource-parser@4.1.3/node_modules/eventsource-parser/dist/errors.js
var ParseError = class extends Error {
  constructor(message, options) {
    super(message);
    this.name = "ParseError";
    this.type = options.type;
    this.field = options.field;
    this.value = options.value;
    this.line = options.line;
  }
};

// node_modules/.deno/eventsource-parser@4.1.3/node_modules/eventsource-parser/dist/parse.js
var LF = 10;
var CR = 13;
var SPACE = 32;
var MAX_FIELD_PREFIX_LENGTH = 6;
function createParser(config) {
  if (typeof config === "function") {
    throw new TypeError("`config` must be an object, got a function instead. Did you mean `createParser({onEvent: fn})`?");
  }
  const { maxBufferSize, onComment, onError, onEvent, onId, onRetry } = config;
  const pendingFragments = [];
  let pendingFragmentsLength = 0;
  let bomPrefix = "";
  let id;
  let data = "";
  let dataLines = 0;
  let eventType;
  let terminated = false;
  let skippingLine = false;
  let skipNextLineFeed = false;
  function feed(chunk) {
    if (terminated) {
      throw new Error("Cannot feed parser: it was terminated after exceeding the configured max buffer size. Call `reset()` to resume parsing.");
    }
    if (bomPrefix !== void 0) {
      chunk = bomPrefix + chunk;
      if (chunk === "" || chunk === "\xEF" || chunk === "\xEF\xBB") {
        bomPrefix = chunk;
        return;
      }
      bomPrefix = void 0;
      chunk = chunk.replace(/^(?:\uFEFF|\xEF\xBB\xBF)/, "");
    }
    if (skippingLine || skipNextLineFeed) {
      chunk = resumeAfterSkip(chunk);
      if (!chunk) {
        return;
      }
    }
    if (!pendingFragments.length) {
      const trailing = processLines(chunk);
      if (trailing !== "") {
        storeTrailing(trailing);
      }
      checkForBufferOverflow();
      return;
    }
    if (chunk.indexOf("\n") === -1 && chunk.indexOf("\r") === -1) {
      if (pendingFragmentsLength < MAX_FIELD_PREFIX_LENGTH) {
        const head = pendingFragments.join("") + chunk.slice(0, MAX_FIELD_PREFIX_LENGTH - pendingFragmentsLength);
        if (!shouldBufferTrailing(head)) {
          pendingFragments.length = 0;
          pendingFragmentsLength = 0;
          skippingLine = true;
          return;
        }
      }
      pendingFragments.push(chunk);
      pendingFragmentsLength += chunk.length;
      checkForBufferOverflow();
      return;
    }
    pendingFragments.push(chunk);
    const input = pendingFragments.join("");
    pendingFragments.length = 0;
    pendingFragmentsLength = 0;
    storeTrailing(processLines(input));
    checkForBufferOverflow();
  }
  function resumeAfterSkip(chunk) {
    if (chunk.length === 0) {
      return chunk;
    }
    if (skipNextLineFeed) {
      skipNextLineFeed = false;
      return chunk.charCodeAt(0) === LF ? chunk.slice(1) : chunk;
    }
    const crIndex = chunk.indexOf("\r");
    const lfIndex = chunk.indexOf("\n");
    const lineEnd = crIndex === -1 ? lfIndex : lfIndex === -1 ? crIndex : crIndex < lfIndex ? crIndex : lfIndex;
    if (lineEnd === -1) {
      return "";
    }
    if (lineEnd === chunk.length - 1 && chunk.charCodeAt(lineEnd) === CR) {
      skippingLine = false;
      skipNextLineFeed = true;
      return "";
    }
    skippingLine = false;
    return chunk.slice(lineEnd + (chunk.charCodeAt(lineEnd) === CR && chunk.charCodeAt(lineEnd + 1) === LF ? 2 : 1));
  }
  function storeTrailing(trailing) {
    if (!trailing) return;
    if (trailing.charCodeAt(trailing.length - 1) === CR) {
      parseLine(trailing, 0, trailing.length - 1);
      if (checkForBufferOverflow()) return;
      skipNextLineFeed = true;
      return;
    }
    if (shouldBufferTrailing(trailing)) {
      pendingFragments.push(trailing);
      pendingFragmentsLength = trailing.length;
      return;
    }
    skippingLine = true;
  }
  function shouldBufferTrailing(trailing) {
    const firstCharCode = trailing.charCodeAt(0);
    return firstCharCode === 58 && !!onComment || firstCharCode === 100 && isPotentialField(trailing, "data") || firstCharCode === 101 && isPotentialField(trailing, "event") || firstCharCode === 105 && isPotentialField(trailing, "id") || firstCharCode === 114 && isPotentialField(trailing, "retry");
  }
  function checkForBufferOverflow() {
    if (terminated) return true;
    if (maxBufferSize === void 0) return false;
    if (pendingFragmentsLength + data.length <= maxBufferSize) return false;
    terminated = true;
    pendingFragments.length = 0;
    pendingFragmentsLength = 0;
    id = void 0;
    data = "";
    dataLines = 0;
    eventType = void 0;
    skippingLine = false;
    skipNextLineFeed = false;
    onError === null || onError === void 0 ? void 0 : onError(new ParseError(`Buffered data exceeded max buffer size of ${maxBufferSize} characters`, {
      type: "max-buffer-size-exceeded"
    }));
    return true;
  }
  function processLines(chunk) {
    let searchIndex = 0;
    if (chunk.indexOf("\r") === -1) {
      let lfIndex2 = chunk.indexOf("\n", searchIndex);
      while (lfIndex2 !== -1) {
        if (searchIndex === lfIndex2) {
          if (id !== void 0) {
            onId === null || onId === void 0 ? void 0 : onId(id);
          }
          if (dataLines > 0) {
            onEvent === null || onEvent === void 0 ? void 0 : onEvent({
              id,
              event: eventType,
              data
            });
          }
          id = void 0;
          data = "";
          dataLines = 0;
          eventType = void 0;
          searchIndex = lfIndex2 + 1;
          lfIndex2 = chunk.indexOf("\n", searchIndex);
          continue;
        }
        const firstCharCode = chunk.charCodeAt(searchIndex);
        if (isDataPrefix(chunk, searchIndex, firstCharCode)) {
          const valueStart = chunk.charCodeAt(searchIndex + 5) === SPACE ? searchIndex + 6 : searchIndex + 5;
          const value = chunk.slice(valueStart, lfIndex2);
          if (dataLines === 0 && chunk.charCodeAt(lfIndex2 + 1) === LF) {
            if (id !== void 0) {
              onId === null || onId === void 0 ? void 0 : onId(id);
            }
            onEvent === null || onEvent === void 0 ? void 0 : onEvent({
              id,
              event: eventType,
              data: value
            });
            id = void 0;
            data = "";
            eventType = void 0;
            searchIndex = lfIndex2 + 2;
            lfIndex2 = chunk.indexOf("\n", searchIndex);
            continue;
          }
          data = dataLines === 0 ? value : `${data}
${value}`;
          dataLines++;
        } else if (isEventPrefix(chunk, searchIndex, firstCharCode)) {
          eventType = chunk.slice(chunk.charCodeAt(searchIndex + 6) === SPACE ? searchIndex + 7 : searchIndex + 6, lfIndex2) || void 0;
        } else {
          parseLine(chunk, searchIndex, lfIndex2);
        }
        if (checkForBufferOverflow()) return "";
        searchIndex = lfIndex2 + 1;
        lfIndex2 = chunk.indexOf("\n", searchIndex);
      }
      return chunk.slice(searchIndex);
    }
    let crIndex = chunk.indexOf("\r", searchIndex);
    let lfIndex = chunk.indexOf("\n", searchIndex);
    while (searchIndex < chunk.length) {
      let lineEnd = -1;
      if (crIndex !== -1 && lfIndex !== -1) {
        lineEnd = crIndex < lfIndex ? crIndex : lfIndex;
      } else if (crIndex !== -1) {
        if (crIndex === chunk.length - 1) {
          lineEnd = -1;
        } else {
          lineEnd = crIndex;
        }
      } else if (lfIndex !== -1) {
        lineEnd = lfIndex;
      }
      if (lineEnd === -1) {
        break;
      }
      parseLine(chunk, searchIndex, lineEnd);
      if (checkForBufferOverflow()) return "";
      searchIndex = lineEnd + 1;
      if (chunk.charCodeAt(searchIndex - 1) === CR && chunk.charCodeAt(searchIndex) === LF) {
        searchIndex++;
      }
      if (crIndex !== -1 && crIndex < searchIndex) {
        crIndex = chunk.indexOf("\r", searchIndex);
      }
      if (lfIndex !== -1 && lfIndex < searchIndex) {
        lfIndex = chunk.indexOf("\n", searchIndex);
      }
    }
    return chunk.slice(searchIndex);
  }
  function parseLine(chunk, start, end) {
    if (start === end) {
      dispatchEvent();
      return;
    }
    const firstCharCode = chunk.charCodeAt(start);
    if (isDataPrefix(chunk, start, firstCharCode)) {
      const valueStart = chunk.charCodeAt(start + 5) === SPACE ? start + 6 : start + 5;
      const value2 = chunk.slice(valueStart, end);
      data = dataLines === 0 ? value2 : `${data}
${value2}`;
      dataLines++;
      return;
    }
    if (isEventPrefix(chunk, start, firstCharCode)) {
      eventType = chunk.slice(chunk.charCodeAt(start + 6) === SPACE ? start + 7 : start + 6, end) || void 0;
      return;
    }
    if (firstCharCode === 105 && chunk.charCodeAt(start + 1) === 100 && chunk.charCodeAt(start + 2) === 58) {
      const value2 = chunk.slice(chunk.charCodeAt(start + 3) === SPACE ? start + 4 : start + 3, end);
      if (!value2.includes("\0")) id = value2;
      return;
    }
    if (firstCharCode === 58) {
      if (onComment) {
        const line2 = chunk.slice(start, end);
        onComment(line2.slice(chunk.charCodeAt(start + 1) === SPACE ? 2 : 1));
      }
      return;
    }
    const line = chunk.slice(start, end);
    const fieldSeparatorIndex = line.indexOf(":");
    if (fieldSeparatorIndex === -1) {
      processField(line, "", line);
      return;
    }
    const field = line.slice(0, fieldSeparatorIndex);
    const offset = line.charCodeAt(fieldSeparatorIndex + 1) === SPACE ? 2 : 1;
    const value = line.slice(fieldSeparatorIndex + offset);
    processField(field, value, line);
  }
  function processField(field, value, line) {
    switch (field) {
      case "event":
        eventType = value || void 0;
        break;
      case "data":
        data = dataLines === 0 ? value : `${data}
${value}`;
        dataLines++;
        break;
      case "id":
        if (!value.includes("\0")) id = value;
        break;
      case "retry":
        if (/^\d+$/.test(value)) {
          onRetry === null || onRetry === void 0 ? void 0 : onRetry(parseInt(value, 10));
        } else {
          onError === null || onError === void 0 ? void 0 : onError(new ParseError(`Invalid \`retry\` value: "${value}"`, {
            type: "invalid-retry",
            value,
            line
          }));
        }
        break;
      default:
        onError === null || onError === void 0 ? void 0 : onError(new ParseError(`Unknown field "${field.length > 20 ? `${field.slice(0, 20)}\u2026` : field}"`, {
          type: "unknown-field",
          field,
          value,
          line
        }));
        break;
    }
  }
  function dispatchEvent() {
    if (id !== void 0) {
      onId === null || onId === void 0 ? void 0 : onId(id);
    }
    if (dataLines > 0) {
      onEvent === null || onEvent === void 0 ? void 0 : onEvent({
        id,
        event: eventType,
        data
      });
    }
    id = void 0;
    data = "";
    dataLines = 0;
    eventType = void 0;
  }
  function reset(options = {}) {
    if (options.consume && pendingFragments.length > 0) {
      const incompleteLine = pendingFragments.join("");
      parseLine(incompleteLine, 0, incompleteLine.length);
    }
    bomPrefix = "";
    id = void 0;
    data = "";
    dataLines = 0;
    eventType = void 0;
    pendingFragments.length = 0;
    pendingFragmentsLength = 0;
    terminated = false;
    skippingLine = false;
    skipNextLineFeed = false;
  }
  return {
    feed,
    reset
  };
}
function isDataPrefix(chunk, i, firstCharCode) {
  return firstCharCode === 100 && chunk.charCodeAt(i + 1) === 97 && chunk.charCodeAt(i + 2) === 116 && chunk.charCodeAt(i + 3) === 97 && chunk.charCodeAt(i + 4) === 58;
}
function isEventPrefix(chunk, i, firstCharCode) {
  return firstCharCode === 101 && chunk.charCodeAt(i + 1) === 118 && chunk.charCodeAt(i + 2) === 101 && chunk.charCodeAt(i + 3) === 110 && chunk.charCodeAt(i + 4) === 116 && chunk.charCodeAt(i + 5) === 58;
}
function isPotentialField(line, field) {
  let i = 1;
  while (i < line.length && i < field.length) {
    if (line.charCodeAt(i) !== field.charCodeAt(i)) {
      return false;
    }
    i++;
  }
  return line.length <= field.length || line.charCodeAt(field.length) === 58;
}

// shared/time.ts
function pause(milliseconds, signal) {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const abort = () => {
      clearTimeout(timer);
      reject(signal?.reason);
    };
    const timer = setTimeout(() => {
      signal?.removeEventListener("abort", abort);
      resolve();
    }, milliseconds);
    signal?.addEventListener("abort", abort, {
      once: true
    });
  });
}

// shared/client/turns.ts
function newRequestId() {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}
var LOST_TURN_MILLISECONDS = 8e4;
var BUSY_MILLISECONDS = 1e3;
function retrier(transport, signal) {
  let attempts = 0;
  let lostAt = -Infinity;
  return (error) => {
    const code = error instanceof ApiError ? error.code : void 0;
    if (code === "thread_busy" && Date.now() - lostAt < LOST_TURN_MILLISECONDS) {
      return pause(BUSY_MILLISECONDS, signal);
    }
    const lost = error instanceof ConnectionError;
    if (lost) lostAt = Date.now();
    const passing = lost || code === "thread_busy" || code === "store_unavailable";
    if (!passing || attempts >= (transport.options.retries ?? 3)) throw error;
    return pause(Math.min(400 * 2 ** attempts++, 5e3), signal);
  };
}
async function invokeTurn(transport, request, signal) {
  const body = {
    ...request,
    request_id: request.request_id ?? newRequestId()
  };
  const awaitRetry = retrier(transport, signal);
  while (true) {
    try {
      return await transport.json("POST", "value-canvas-invoke", {
        body,
        signal
      });
    } catch (error) {
      await awaitRetry(error);
    }
  }
}
async function* framesOf(response, silenceSeconds, signal) {
  const reader = response.body?.getReader();
  const decoder = new TextDecoder();
  const pending = [];
  const parser = createParser({
    onEvent: ({ data }) => pending.push(data)
  });
  try {
    while (reader) {
      const watch = setTimeout(() => reader.cancel().catch(() => {
      }), silenceSeconds * 1e3);
      const { done, value } = await overNetwork(() => reader.read(), signal).finally(() => clearTimeout(watch));
      if (done) break;
      parser.feed(decoder.decode(value, {
        stream: true
      }));
      for (const data of pending.splice(0)) {
        if (data === "[DONE]") return;
        yield parseAnswer(data);
      }
    }
    throw new ConnectionError("The reply was cut off before its end");
  } finally {
    reader?.cancel().catch(() => {
    });
  }
}
async function* streamOnce(transport, body, signal) {
  const response = await transport.send("POST", "value-canvas-stream", {
    body,
    signal
  });
  let content = "";
  let message;
  for await (const frame of framesOf(response, transport.options.silenceSeconds ?? 45, signal)) {
    if ("ping" in frame) continue;
    if ("error" in frame) throw toApiError(frame.error);
    const { thread_id, doc_id, asking } = frame.custom_data;
    content += frame.content;
    if (frame.content) yield {
      type: "text",
      text: frame.content
    };
    else if (asking) message = {
      ...frame,
      content
    };
    else if (thread_id && doc_id) {
      yield {
        type: "start",
        thread_id,
        doc_id,
        request_id: body.request_id
      };
    }
  }
  if (!message) throw new ConnectionError("The reply ended before the turn was stored");
  yield {
    type: "done",
    message
  };
}
async function* streamTurn(transport, request, signal) {
  const body = {
    ...request,
    request_id: request.request_id ?? newRequestId()
  };
  const awaitRetry = retrier(transport, signal);
  while (true) {
    try {
      return yield* streamOnce(transport, body, signal);
    } catch (error) {
      await awaitRetry(error);
    }
  }
}

// shared/client/client.ts
function sectionPath(docId, sectionId, ...rest) {
  return path("documents", docId, "sections", sectionId, ...rest);
}
var ValueCanvasClient = class {
  /** Import, the check, ready copy and sharing. */
  tools;
  #transport;
  constructor(options) {
    this.#transport = new Transport(options);
    this.tools = new CanvasTools(this.#transport);
  }
  info(options) {
    return this.#transport.json("GET", "info", options);
  }
  invoke(request, options) {
    return invokeTurn(this.#transport, request, options?.signal);
  }
  stream(request, options) {
    return streamTurn(this.#transport, request, options?.signal);
  }
  stop(body, options) {
    return this.#transport.json("POST", "value-canvas-stream/stop", {
      ...options,
      body
    });
  }
  history(body, options) {
    return this.#transport.json("POST", "history", {
      ...options,
      body
    });
  }
  /** Tells the agent that the user has finished editing a section. */
  syncSection(threadId, sectionId, options) {
    const route = path("section-states", "value-canvas", sectionId);
    return this.#transport.json("GET", route, {
      ...options,
      query: {
        thread_id: threadId
      }
    });
  }
  listDocuments(options) {
    return this.#transport.json("GET", "documents", options);
  }
  createDocument(body = {}, options) {
    return this.#transport.json("POST", "documents", {
      ...options,
      body
    });
  }
  /** The document with all of its sections in full. */
  getDocument(docId, options) {
    return this.#transport.json("GET", path("documents", docId), options);
  }
  renameDocument(docId, title, options) {
    return this.#transport.json("PATCH", path("documents", docId), {
      ...options,
      body: {
        title
      }
    });
  }
  async deleteDocument(docId, options) {
    await this.#transport.json("DELETE", path("documents", docId), options);
  }
  listSections(docId, options) {
    return this.#transport.json("GET", path("documents", docId, "sections"), options);
  }
  getSection(docId, sectionId, options) {
    return this.#transport.json("GET", sectionPath(docId, sectionId), options);
  }
  saveSection(docId, sectionId, body, options) {
    return this.#transport.json("PUT", sectionPath(docId, sectionId), {
      ...options,
      body
    });
  }
  listRevisions(docId, sectionId, { signal, ...query } = {}) {
    const route = sectionPath(docId, sectionId, "revisions");
    return this.#transport.json("GET", route, {
      signal,
      query
    });
  }
  restoreRevision(docId, sectionId, body, options) {
    const route = sectionPath(docId, sectionId, "restore");
    return this.#transport.json("POST", route, {
      ...options,
      body
    });
  }
  resolveSuggestion(docId, sectionId, suggestionId, body, options) {
    const route = sectionPath(docId, sectionId, "suggestions", suggestionId);
    return this.#transport.json("POST", route, {
      ...options,
      body
    });
  }
  async exportDocument(docId, { signal, ...query } = {}) {
    const route = path("documents", docId, "export");
    const response = await this.#transport.send("GET", route, {
      signal,
      query
    });
    const name = response.headers.get("Content-Disposition")?.match(/filename\*=UTF-8''(\S+)/)?.[1];
    return {
      name: decodeURIComponent(name ?? "value-canvas"),
      // Hosted Supabase relabels HTML as plain text.
      type: query.format === "html" ? "text/html" : response.headers.get("Content-Type") ?? "",
      text: await overNetwork(() => response.text(), signal)
    };
  }
};

// shared/client/realtime.ts
var REJOIN_MILLISECONDS = 2e3;
function subscribeToSections(supabase, userId, listener) {
  let channel;
  let timer;
  let ended = false;
  async function leave() {
    const leaving = channel;
    channel = void 0;
    if (leaving) await supabase.removeChannel(leaving);
  }
  async function join() {
    timer = void 0;
    await leave();
    await supabase.realtime.setAuth();
    if (ended) return;
    const joining = supabase.channel(`user:${userId}`, {
      config: {
        private: true
      }
    });
    channel = joining;
    joining.on("broadcast", {
      event: "section_changed"
    }, ({ payload }) => listener.onChange(payload)).subscribe((status) => {
      if (channel !== joining) return;
      listener.onConnection?.(status === "SUBSCRIBED");
      if (status === "CLOSED") joinLater();
    });
  }
  function joinLater() {
    if (!ended) timer ??= setTimeout(() => join().catch(joinLater), REJOIN_MILLISECONDS);
  }
  join().catch(joinLater);
  return async () => {
    ended = true;
    clearTimeout(timer);
    await leave();
  };
}

// shared/contract/payloads.ts
var payloads = {
  /** Opens a section, or asks for one of its fields. */
  goTo: (section, field) => `vc:go:${section}${field ? `:${field}` : ""}`,
  /** A rating names the version that was shown, so a stale click approves nothing. */
  rate: (section, version, score) => `vc:rate:${section}:${version}:${score}`,
  approve: (section, version) => `vc:approve:${section}:${version}`,
  skip: (section, field) => `vc:skip:${section}:${field}`,
  use: (section, field, text) => `vc:use:${section}:${field}:${text}`,
  accept: (section, field, id) => `vc:accept:${section}:${field}:${id}`,
  reject: (section, field, id) => `vc:reject:${section}:${field}:${id}`,
  /** Leaves a field as it is, and goes on to whatever comes next. */
  carryOn: "vc:continue",
  // These two need the model, so they are the same words that a user might type.
  draft: "Draft it for me",
  suggest: "Suggest some"
};
export {
  ApiError,
  ConnectionError,
  ValueCanvasClient,
  newRequestId,
  payloads,
  subscribeToSections
};
