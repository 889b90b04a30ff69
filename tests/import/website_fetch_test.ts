/** The fetcher, on a network that has made-up names and can reach only the test's own server. */
import assert from "node:assert/strict";
import { createSocket } from "node:dgram";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { parseAddress } from "../../shared/features/website/address.ts";
import { type Endpoint, resolveName } from "../../shared/features/website/network.ts";
import { readSite } from "../../shared/features/website/read_site.ts";
import { runDeno } from "../../tools/local/run_deno.ts";
import { findOnPath, skipWithout } from "../support/programs.ts";
import { page, redirect, serveOnLoopback } from "../support/site.ts";

/** Labels for the guard to judge. No connection is made to either. */
const [PUBLIC, PRIVATE] = ["11.0.0.1", "10.0.0.1"];
const NAMES = {
  "acme.test": [PUBLIC],
  "www.acme.test": [PUBLIC],
  "www.only.test": [PUBLIC],
  "other.test": [PUBLIC],
  "inside.test": [PRIVATE],
  "mixed.test": [PUBLIC, "fd00::1"],
};
const TEXT = "<p>An invented firm that mends slate roofs on listed houses all over the north.</p>";
const never = () => new Promise<Response>(() => {});

function networkTo(port: number, { resolve = (name: string) => NAMES[name] ?? [], hasTls = true }) {
  const endpoints: Endpoint[] = [];
  return {
    endpoints,
    resolve: (name: string) => Promise.resolve(resolve(name)),
    connect(endpoint: Endpoint) {
      endpoints.push(endpoint);
      if (endpoint.tlsName && !hasTls) return Promise.reject(new Error("Connection refused"));
      return Deno.connect({ hostname: "127.0.0.1", port });
    },
  };
}

/** `paths` may start with a host. Gives the result or the refusal, with what was asked of the network. */
async function read(address: string, paths: object, options = {}) {
  await using server = serveOnLoopback((path, request) =>
    (paths[request.headers.get("Host") + path] ?? paths[path])?.(request) ?? page("", {}, 404)
  );
  return { ...await readFrom(server.port, address, options), requests: server.requests };
}

async function readFrom(port: number, address: string, options = {}) {
  const network = networkTo(port, options);
  const outcome = await readSite(parseAddress(address), {
    network,
    exemptOrigins: [],
    timeoutSeconds: 60,
    ...options,
  })
    .catch((error) => ({ cause: error.details?.cause ?? error, message: error.message }));
  return { ...outcome, endpoints: network.endpoints };
}

/** Answers "/" with these very bytes, and then with `more` until the reader hangs up. */
async function readRaw(answer: string, more = "") {
  const listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const serving = (async () => {
    for await (const connection of listener) {
      const request = new Uint8Array(2000);
      await connection.read(request);
      const isRobots = new TextDecoder().decode(request).includes("robots.txt");
      const writer = connection.writable.getWriter();
      const send = (text: string) => writer.write(new TextEncoder().encode(text));
      try {
        await send(isRobots ? "HTTP/1.1 404 No\r\n\r\n" : answer);
        while (more && !isRobots) await send(more);
        await writer.close();
      } catch {
        // The reader has hung up.
      }
    }
  })();
  const outcome = await readFrom(listener.addr.port, "http://acme.test");
  listener.close();
  await serving;
  return outcome;
}

Deno.test("it connects to the address that it checked, and says who it is", async () => {
  const answers = [[PUBLIC], [PRIVATE]];
  let agent;
  const { pages, endpoints } = await read("acme.test", {
    "/": (request) => (agent = request.headers.get("User-Agent"), page(TEXT)),
  }, { resolve: () => answers.shift() });
  assert.equal(pages[0].address, "https://acme.test/");
  assert.deepEqual(endpoints, Array(2).fill({ host: PUBLIC, port: 443, tlsName: "acme.test" }));
  assert.match(agent, /^ValueCanvasBot\//);
});

Deno.test("a name with any private address is refused before a connection", async () => {
  for (const address of ["inside.test", "mixed.test", "http://10.0.0.1", "localhost:8700"]) {
    const { cause, message, endpoints } = await read(address, {});
    assert.deepEqual([cause, endpoints], ["private_address", []], address);
    assert.match(message, /private network/);
  }
});

Deno.test("every kind of redirect is checked, robots.txt's and an exempt origin's too", async () => {
  for (const target of ["http://inside.test/", "//[::ffff:10.0.0.1]/", "http://10.0.0.1:81/"]) {
    const refresh = () => page(`<meta http-equiv="refresh" content="0; URL=${target}">`);
    for (
      const paths of [
        { "/": () => redirect(target) },
        { "/": () => redirect("http://other.test/on"), "/on": () => redirect(target) },
        { "/robots.txt": () => redirect(target) },
        { "/": refresh },
      ]
    ) {
      const { cause, endpoints } = await read("acme.test", paths);
      assert.equal(cause, "private_redirect", target);
      assert.deepEqual(new Set(endpoints.map(({ host }) => host)), new Set([PUBLIC]));
    }
  }
  const exemptOrigins = ["http://10.0.0.1"];
  const fromExempt = await read("10.0.0.1", { "/": () => redirect("http://10.0.0.1:81/") }, {
    exemptOrigins,
  });
  assert.deepEqual([fromExempt.cause, fromExempt.endpoints.map(({ port }) => port)], [
    "private_redirect",
    [80, 80],
  ]);
  for (
    const target of ["file:///notes", "http://sam:pw@other.test", "http://other.test:25", "http://"]
  ) {
    assert.equal(
      (await read("acme.test", { "/": () => redirect(target) })).cause,
      "bad_redirect",
      target,
    );
  }
});

Deno.test("five redirects are followed, and no more", async () => {
  const chain = (length: number) =>
    Object.fromEntries(
      Array.from({ length: length + 1 }, (_, at) => [`/${at}`, () =>
        at < length ? redirect(`/${at + 1}`) : page(TEXT)]),
    );
  assert.equal((await read("acme.test/0", chain(5))).pages[0].address, "https://acme.test/5");
  const { cause, requests } = await read("acme.test/0", chain(6));
  assert.deepEqual([cause, requests.at(-1)], ["bad_redirect", "/5"]);
});

Deno.test("it tries www, and plain http unless https was typed", async () => {
  const paths = { "/": () => page(TEXT) };
  assert.equal((await read("only.test", paths)).pages[0].address, "https://www.only.test/");
  assert.equal(
    (await read("acme.test", paths, { hasTls: false })).pages[0].address,
    "http://acme.test/",
  );
  assert.equal((await read("https://acme.test", paths, { hasTls: false })).cause, "unreachable");
  assert.match((await read("nowhere.test", paths)).message, /no website called nowhere\.test\./);
});

Deno.test("robots.txt is obeyed for each origin, and one that fails allows nothing", async () => {
  const closed = () => new Response("User-agent: *\nDisallow: /");
  const moved = await read("acme.test", {
    "/": () => redirect("//other.test/page"),
    "other.test/robots.txt": closed,
  });
  assert.deepEqual([moved.cause, moved.requests], ["robots", ["/robots.txt", "/", "/robots.txt"]]);
  const answering = (status: number) => ({
    "/robots.txt": () => page("", {}, status),
    "/": () => page(TEXT),
  });
  const failing = await read("https://acme.test", answering(503));
  assert.deepEqual([failing.cause, failing.requests], ["unreachable", ["/robots.txt"]]);
  assert.equal((await read("acme.test", answering(403))).pages.length, 1);
});

Deno.test("a further page that fails is named, and the rest are kept", async () => {
  const { pages, skipped, requests } = await read("acme.test", {
    "/robots.txt": () => new Response("User-agent: *\nDisallow: /clients"),
    "/": () =>
      page(
        `<script></script><nav><a href=/about>A</a><a href=/services>B</a><a href=/clients>C</a><a href=/approach>D</a></nav>`,
      ),
    "/about": () => page(TEXT),
    "/services": () => redirect("https://other.test/"),
  });
  assert.deepEqual(pages.map(({ address }) => address), ["https://acme.test/about"]);
  assert.deepEqual(skipped.map(({ address, reason }) => `${new URL(address).pathname} ${reason}`), [
    "/ The page needs JavaScript to show its text",
    "/services It leads to another site",
    "/clients The site's robots.txt asks programs not to read that page",
    "/approach The site has no page at that address (HTTP 404)",
  ]);
  assert.ok(!requests.includes("/clients"));
});

Deno.test("a robots.txt that is a 404 page with a body allows everything", async () => {
  for (const body of [TEXT, TEXT.repeat(10_000)]) {
    const { pages } = await read("acme.test", {
      "/robots.txt": () => page(body, {}, 404),
      "/": () => page(TEXT),
    });
    assert.match(pages[0].text, /slate roofs/);
  }
});

Deno.test("a wrong path advises the home address, and a missing home page does not", async () => {
  const { cause, message } = await read("acme.test/home", { "/": () => page(TEXT) });
  assert.equal(cause, "no_such_page");
  assert.match(message, /HTTP 404\)\. Try the site's home address, https:\/\/acme\.test,/);
  assert.match((await read("acme.test", {})).message, /HTTP 404\)\. Check the address/);
});

Deno.test("only a name that does not exist is no website: a failed look-up says so", async () => {
  const [SERVFAIL, NXDOMAIN, REFUSED, NS] = [2, 3, 5, 2];
  for (
    const [code, cause] of [[NXDOMAIN, "no_such_site"], [SERVFAIL, "unreachable"], [
      REFUSED,
      "unreachable",
    ]]
  ) {
    const server = createSocket("udp4", (query, { port, address }) => {
      const question = query.subarray(12, query.indexOf(0, 12) + 5);
      // A server that works knows the zones' name servers.
      const knows = code === NXDOMAIN && question.at(-3) === NS;
      const head = [
        query[0],
        query[1],
        0x81,
        0x80 | (knows ? 0 : code),
        0,
        1,
        0,
        +knows,
        0,
        0,
        0,
        0,
      ];
      const record = knows ? [0xc0, 12, 0, NS, 0, 1, 0, 0, 0, 9, 0, 4, 1, 97, 0xc0, 12] : [];
      server.send(Uint8Array.of(...head, ...question, ...record), port, address);
    });
    await new Promise<void>((bound) => server.bind(0, "127.0.0.1", bound));
    const nameServer = { ipAddr: "127.0.0.1", port: server.address().port };
    const outcome = await read("acme.test", {}, {
      resolve: (name) => resolveName(name, { nameServer }),
    });
    await new Promise<void>((closed) => server.close(closed));
    assert.equal(outcome.cause, cause);
    assert.match(outcome.message, code === NXDOMAIN ? /no website called/ : /\(DNS\) failed/);
  }
  const resolve = () => Promise.reject(new Deno.errors.PermissionDenied());
  assert.match((await read("acme.test", {}, { resolve })).message, /\(DNS\) failed/);
});

Deno.test("too slow: a silent server or resolver is given up, and so is a caller who has gone", async () => {
  const timeoutSeconds = 0.05;
  assert.equal((await read("acme.test", { "/": never }, { timeoutSeconds })).cause, "too_slow");
  assert.equal((await read("acme.test", {}, { timeoutSeconds, resolve: never })).cause, "too_slow");
  const gone = new AbortController();
  const left = await read("acme.test", { "/": () => (gone.abort("gone"), never()) }, {
    signal: gone.signal,
  });
  assert.equal(left.cause, "gone");
});

Deno.test("a page is unpacked, and decoded as it says", async () => {
  const textFrom = async (body: BodyInit, headers: object) =>
    (await read("acme.test", { "/": () => page(body, headers) })).pages[0].text;
  const bytes = (text: string) => Uint8Array.from(text, (letter) => letter.charCodeAt(0));
  const plain = { "Content-Type": "text/html" };
  assert.equal(await textFrom(gzipSync("<p>Café"), { "Content-Encoding": "gzip" }), "Café");
  assert.equal(await textFrom(bytes("<meta charset=windows-1251><p>\xc4\xe0"), plain), "Да");
  assert.equal(
    await textFrom(bytes("<p>\x93\xfa\x96\x7b"), { "Content-Type": "text/html;charset=sjis" }),
    "日本",
  );
  assert.equal(await textFrom(bytes("<p>Caf\xe9 \xa340"), plain), "Café £40");
});

Deno.test("odd answers are read, and broken or endless ones are refused", async () => {
  const OK = "HTTP/1.1 200 OK\r\nContent-Type: text/html\r\n";
  const CHUNKED = `${OK}Transfer-Encoding: chunked\r\n\r\n`;
  for (
    const answer of [
      `HTTP/1.0 200 OK\n\n<p>Hello`,
      `HTTP/1.1 103 Early Hints\r\nLink: </a>\r\n\r\n${OK}Content-Length: 8\r\n\r\n<p>Hello\r\n`,
      `${CHUNKED}4\r\n<p>H\r\n4;x=y\r\nello\r\n0\r\n\r\n`,
    ]
  ) assert.equal((await readRaw(answer)).pages?.[0].text, "Hello", answer);
  for (
    const [cause, answer, more] of [
      ["unreachable", ""],
      ["unreachable", "SSH-2.0-Server\r\n"],
      ["unreachable", `${OK}Content-Length: 99\r\n\r\n<p>Half`],
      ["unreachable", `${OK}Content-Length: -40\r\n\r\n<p>Hello`],
      ["unreachable", `${CHUNKED}-4\r\n<p>Hello`],
      ["unreachable", `${OK}Content-Encoding: gzip\r\n\r\n<p>Hello`],
      ["too_large", `${OK}Content-Length: 3000001\r\n\r\n`],
      ["too_large", `${OK}\r\n`, "word ".repeat(20_000)],
      ["too_large", CHUNKED, "1\r\na\r\n".repeat(9000)],
      ["too_large", "", "HTTP/1.1 100 Continue\r\n\r\n".repeat(2000)],
      ["not_a_page", "HTTP/1.1 200 OK\r\nContent-Type: video/mp4\r\n\r\n", "a".repeat(9000)],
      ["not_a_page", `${OK}\r\n%PDF-1.7 <</Type>>`],
      ["refused", "HTTP/1.1 202 Accepted\r\nx-amzn-waf-action: challenge\r\n\r\n"],
      ["refused", "HTTP/1.1 429 Slow down\r\n\r\n"],
      ["no_text", `${OK}\r\n<img src=all.png>`],
    ]
  ) assert.equal((await readRaw(answer, more)).cause, cause, answer);
});

Deno.test({
  name: "over TLS, the certificate must be for the site's name, whatever address is connected to",
  ignore: skipWithout(findOnPath("openssl")),
  async fn() {
    await using parts = new AsyncDisposableStack();
    const dir = parts.adopt(
      await Deno.makeTempDir(),
      (dir) => Deno.remove(dir, { recursive: true }),
    );
    const [key, cert, script] = ["key.pem", "cert.pem", "read.ts"].map((name) => join(dir, name));
    const flags =
      `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=acme.test
      -addext subjectAltName=DNS:acme.test -addext basicConstraints=CA:FALSE`.split(/\s+/);
    await new Deno.Command("openssl", { args: [...flags, "-keyout", key, "-out", cert] }).output();
    const tls = { key: Deno.readTextFileSync(key), cert: Deno.readTextFileSync(cert) };
    const server = parts.use(serveOnLoopback(() => page(TEXT), tls));
    const source = (name: string) =>
      import.meta.resolve(`../../shared/features/website/${name}.ts`);
    // Only a new process can be told to trust a certificate.
    await Deno.writeTextFile(
      script,
      `import { denoNetwork } from "${source("network")}";
      import { Fetcher } from "${source("fetcher")}";
      const network = {
        resolve: async () => ["${PUBLIC}"],
        connect: ({ tlsName }) => denoNetwork.connect({ host: "127.0.0.1", port: ${server.port}, tlsName }),
      };
      const fetcher = new Fetcher({ network, exemptOrigins: [], signal: new AbortController().signal });
      for (const address of ["https://acme.test", "https://other.test"]) {
        console.log(await fetcher.page(new URL(address)).then(({ html }) => html, ({ reason }) => reason));
      }`,
    );
    const { stdout, stderr } = await runDeno([
      "run",
      "-Aq",
      "--config=deno.json",
      `--cert=${cert}`,
      script,
    ]);
    assert.equal(stdout, `${TEXT}\nThe security certificate of other.test is not valid\n`, stderr);
  },
});
