import { randomBytes } from "node:crypto";
import { existsSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import type { JWK } from "jose";
import { messageOf, StartupError } from "./startup_error.ts";
import { generateSigningKey } from "./tokens.ts";

export interface Keys {
  publishable_key: string;
  secret_key: string;
  signing_key: JWK;
}

export interface DataFolder extends Disposable {
  path: string;
  databaseDir: string;
  keys: Keys;
  /** Writes stack.json, which tells other programs that the stack is serving, and where. */
  announce(url: string): void;
}

function writePrivateJson(path: string, value: unknown): void {
  try {
    Deno.writeTextFileSync(`${path}.new`, JSON.stringify(value, null, 2) + "\n", { mode: 0o600 });
    Deno.renameSync(`${path}.new`, path);
  } catch (error) {
    throw new StartupError(`${path} cannot be written: ${messageOf(error)}.`);
  }
}

/** The system drops this lock when its process ends, so a crash leaves nothing stale. */
function lockFolder(path: string): Deno.FsFile {
  let lock: Deno.FsFile;
  try {
    Deno.mkdirSync(path, { recursive: true, mode: 0o700 });
    lock = Deno.openSync(join(path, "lock"), { create: true, write: true });
  } catch (error) {
    throw new StartupError(`The data folder ${path} cannot be written: ${messageOf(error)}.`);
  }
  if (lock.tryLockSync(true)) return lock;
  lock.close();
  throw new StartupError(
    `The data folder ${path} is in use by another Value Canvas: stop that one, or set DATA_DIR to another folder.`,
  );
}

async function loadKeys(file: string): Promise<Keys> {
  if (!existsSync(file)) {
    writePrivateJson(file, {
      publishable_key: `sb_publishable_${randomBytes(20).toString("hex")}`,
      secret_key: `sb_secret_${randomBytes(20).toString("hex")}`,
      signing_key: await generateSigningKey(),
    });
  }
  try {
    const keys: Keys = JSON.parse(Deno.readTextFileSync(file));
    if (keys.publishable_key && keys.secret_key && keys.signing_key.d) return keys;
  } catch {
    // Reported below, without the parser's message, which would quote the keys.
  }
  throw new StartupError(`${file} is damaged: delete it to get new keys, and your data will stay.`);
}

export async function openDataFolder(dir: string): Promise<DataFolder> {
  const path = resolve(dir);
  const stackFile = join(path, "stack.json");
  using held = new DisposableStack();
  held.use(lockFolder(path));
  const withdraw = (): void => rmSync(stackFile, { force: true });
  withdraw();
  held.defer(withdraw);
  const keys = await loadKeys(join(path, "keys.json"));
  const release = held.move();
  const { publishable_key, secret_key } = keys;
  return {
    path,
    databaseDir: join(path, "postgres"),
    keys,
    announce: (url) => writePrivateJson(stackFile, { url, publishable_key, secret_key }),
    [Symbol.dispose]: () => release.dispose(),
  };
}
