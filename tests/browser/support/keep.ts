import { join } from "node:path";

/** With KEEP_FILES set to a folder, saves screenshots and prints there for someone to look at. */
export async function keep(name: string, make: () => Uint8Array | Promise<Uint8Array>) {
  const folder = Deno.env.get("KEEP_FILES");
  if (!folder) return;
  await Deno.mkdir(folder, { recursive: true });
  await Deno.writeFile(join(folder, name), await make());
}
