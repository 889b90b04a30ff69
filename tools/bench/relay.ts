/** Counts what passes between a function and its database, whether as HTTP or as Postgres's protocol. */
import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";

export interface Traffic {
  /** The first line of each request that then waited for an answer. */
  roundTrips: string[];
  bytesFromDatabase: number;
}

export interface Relay extends Disposable {
  /** The target's URL, with the relay's port. */
  url: string;
  /** The traffic since the last call. */
  take(): Traffic;
}

export async function startRelay(targetUrl: string): Promise<Relay> {
  const target = new URL(targetUrl);
  const sockets = new Set<Socket>();
  let traffic: Traffic = { roundTrips: [], bytesFromDatabase: 0 };

  const server = createServer({ noDelay: true }, (caller) => {
    const database = connect({ host: target.hostname, port: Number(target.port), noDelay: true });
    let answered = true;
    caller.on("data", (bytes) => {
      if (answered) traffic.roundTrips.push(bytes.toString("latin1", 0, 100).split("\r")[0]);
      answered = false;
    });
    database.on("data", (bytes) => {
      traffic.bytesFromDatabase += bytes.length;
      answered = true;
    });
    for (const [from, to] of [[caller, database], [database, caller]]) {
      sockets.add(from);
      from.on("error", () => to.destroy()).pipe(to);
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  const url = new URL(target);
  url.port = String((server.address() as AddressInfo).port);
  return {
    url: url.href.replace(/\/$/, ""),
    take() {
      const taken = traffic;
      traffic = { roundTrips: [], bytesFromDatabase: 0 };
      return taken;
    },
    [Symbol.dispose]() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
}
