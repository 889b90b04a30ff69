import { waitFor } from "./wait.ts";

/** A running program whose output a test can watch. Disposing it kills it. */
export function launch(command: string, options: Deno.CommandOptions) {
  const child = new Deno.Command(command, { ...options, stdout: "piped", stderr: "piped" }).spawn();
  let output = "";
  let exited = false;
  const collecting = [child.stdout, child.stderr].map(async (stream) => {
    for await (const text of stream.pipeThrough(new TextDecoderStream())) output += text;
  });
  const status = child.status.finally(() => exited = true);
  return {
    pid: child.pid,
    output: () => output,
    /** The first match in the output. Fails at once if the program ends without one. */
    async printed(pattern: RegExp, limitMs = 180_000) {
      await waitFor(() => exited || pattern.test(output), `output like ${pattern}`, limitMs);
      if (exited) await Promise.all(collecting);
      const match = pattern.exec(output);
      if (!match) throw new Error(`${command} ended without printing ${pattern}:\n${output}`);
      return match;
    },
    /** Waits for the end, after sending `signal` if one is given. */
    async ended(signal?: Deno.Signal) {
      if (signal) child.kill(signal);
      const [{ code }] = await Promise.all([status, ...collecting]);
      return { code, output };
    },
    async [Symbol.asyncDispose]() {
      if (!exited) child.kill("SIGKILL");
      await status;
    },
  };
}

export async function temporaryFolder() {
  const path = await Deno.makeTempDir({ prefix: "value-canvas-test-" });
  return { path, [Symbol.asyncDispose]: () => Deno.remove(path, { recursive: true }) };
}

function ps(...args: string[]) {
  return new TextDecoder().decode(new Deno.Command("ps", { args }).outputSync().stdout).trim();
}

export function isRunning(pid: number) {
  return /^[^Z]/.test(ps("-o", "stat=", "-p", `${pid}`));
}

export function descendantsOf(pid: number): number[] {
  return ps("-A", "-o", "pid=,ppid=").split("\n").map((line) =>
    line.trim().split(/\s+/).map(Number)
  )
    .filter(([, parent]) => parent === pid)
    .flatMap(([child]) => [child, ...descendantsOf(child)]);
}
