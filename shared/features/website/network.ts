/** The network, in the two steps that the guard stands between. */

export interface Connection {
  read(buffer: Uint8Array): Promise<number | null>;
  write(bytes: Uint8Array): Promise<number>;
  close(): void;
}

export interface Endpoint {
  /** An IP address that has been checked, or the host of an origin that is exempt. */
  host: string;
  port: number;
  /** For https, the name that the certificate must have. */
  tlsName?: string;
}

export interface Network {
  /** A name's IP addresses, IPv4 first. Empty when there is no such name. */
  resolve(name: string, signal: AbortSignal): Promise<string[]>;
  connect(endpoint: Endpoint): Promise<Connection>;
}

/** It has name servers for as long as the internet does. */
const KNOWN_ZONE = "com.";

/** `Network["resolve"]`, by the name server in `options` or else the machine's own. */
export async function resolveName(
  name: string,
  options: Deno.ResolveDnsOptions,
): Promise<string[]> {
  // The last dot keeps the machine's own search domains from being tried.
  const whole = name.endsWith(".") ? name : `${name}.`;
  const answers = await Promise.allSettled(
    (["A", "AAAA"] as const).map((type) => Deno.resolveDns(whole, type, options)),
  );
  const found = answers.flatMap((answer) => answer.status === "fulfilled" ? answer.value : []);
  if (found.length > 0) return found;
  for (const answer of answers) {
    const hasFailed = answer.status === "rejected" &&
      !(answer.reason instanceof Deno.errors.NotFound);
    if (hasFailed) throw answer.reason;
  }
  // Deno says `NotFound` for a server that fails or refuses too. Such a server knows no name at all.
  await Deno.resolveDns(KNOWN_ZONE, "NS", options);
  return [];
}

/** `fetch` would look the name up again, and could be given another address than the one checked. */
export const denoNetwork: Network = {
  resolve: (name, signal) => resolveName(name, { signal }),

  async connect({ host, port, tlsName }): Promise<Connection> {
    const connection = await Deno.connect({ hostname: host, port });
    if (!tlsName) return connection;
    return await Deno.startTls(connection, { hostname: tlsName });
  },
};
