/** Reads our files with the programs that users open them in. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { findOnPath } from "../../support/programs.ts";

async function run(name: string, args: string[]) {
  const program = findOnPath(name);
  assert.ok(program, `This test needs ${name}: install LibreOffice Writer and poppler-utils`);
  const { success, stdout, stderr } = await new Deno.Command(program, { args }).output();
  assert.ok(success, new TextDecoder().decode(stderr));
  return new TextDecoder().decode(stdout);
}

async function inFolder<Result>(work: (dir: string) => Promise<Result>) {
  const dir = await Deno.makeTempDir({ prefix: "value-canvas-office-" });
  try {
    return await work(dir);
  } finally {
    await Deno.remove(dir, { recursive: true });
  }
}

/** Opens a Word file in LibreOffice and saves it in each of these formats. */
export function savedByLibreOffice(word: Uint8Array, ...formats: string[]) {
  return inFolder(async (dir) => {
    const [file, out] = [join(dir, "canvas.docx"), join(dir, "out")];
    await Deno.writeFile(file, word);
    const saved: Uint8Array<ArrayBuffer>[] = [];
    for (const format of formats) {
      await run("soffice", [
        `-env:UserInstallation=${pathToFileURL(join(dir, "profile"))}`,
        "--headless",
        "--convert-to",
        format === "txt" ? "txt:Text (encoded):UTF8" : format,
        "--outdir",
        out,
        file,
      ]);
      saved.push(await Deno.readFile(join(out, `canvas.${format}`)));
    }
    return saved;
  });
}

/** Each page's text in the order that it was drawn. */
export function pagesOf(pdf: Uint8Array) {
  return inFolder(async (dir) => {
    await Deno.writeFile(join(dir, "page.pdf"), pdf);
    const text = await run("pdftotext", ["-raw", join(dir, "page.pdf"), "-"]);
    return text.split("\f").slice(0, -1);
  });
}
