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

/** `fetch` would look the name up again, and could be given another address than the one checked. */
export const denoNetwork: Network = {
  async resolve(name, signal): Promise<string[]> {
    // The last dot keeps the machine's own search domains from being tried.
    const whole = name.endsWith(".") ? name : `${name}.`;
    const answers = await Promise.allSettled(
      (["A", "AAAA"] as const).map((type) => Deno.resolveDns(whole, type, { signal })),
    );
    const found = answers.flatMap((answer) => answer.status === "fulfilled" ? answer.value : []);
    const [first] = answers;
    if (found.length > 0 || first.status === "fulfilled") return found;
    if (first.reason instanceof Deno.errors.NotFound) return [];
    throw first.reason;
  },

  async connect({ host, port, tlsName }): Promise<Connection> {
    const connection = await Deno.connect({ hostname: host, port });
    if (!tlsName) return connection;
    return await Deno.startTls(connection, { hostname: tlsName });
  },
};
