import { PROJECT_DIR } from "./paths.ts";

export interface Outcome {
  success: boolean;
  stdout: string;
  stderr: string;
}

/** Runs this same Deno in the project's folder, and collects what it prints. */
export async function runDeno(args: string[], env?: Record<string, string>): Promise<Outcome> {
  const command = new Deno.Command(Deno.execPath(), { args, env, cwd: PROJECT_DIR });
  const { success, stdout, stderr } = await command.output();
  const decoder = new TextDecoder();
  return { success, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
}

/** The arguments that run an npm program without adding it to the project's dependencies. */
export function npmProgram(specifier: string): string[] {
  return ["run", "-A", "--quiet", "--no-config", "--node-modules-dir=none", `npm:${specifier}`];
}

export function outputOf({ success, stdout, stderr }: Outcome): string {
  if (!success) throw new Error(`${stdout}${stderr}`.trim());
  return stdout;
}
