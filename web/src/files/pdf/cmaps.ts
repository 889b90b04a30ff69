/** East Asian fonts may name one of Adobe's character maps and leave it out of the file. */

/** The build copies every map beside the scripts, so each is fetched from our own origin. */
async function fetchCMap(name: string): Promise<Uint8Array> {
  const address = new URL(
    `../../../../node_modules/pdfjs-dist/cmaps/${name}.bcmap`,
    import.meta.url,
  );
  const response = await fetch(address);
  if (!response.ok) throw new Error(`The character map ${name} could not be fetched`);
  return new Uint8Array(await response.arrayBuffer());
}

/** pdf.js's source of the files that it asks for. It drops a font's text when a map fails. */
export function dataFactory(onFailure: () => void): object {
  return class {
    async fetch({ kind, filename }: { kind: string; filename: string }): Promise<Uint8Array> {
      if (kind !== "cMapUrl") throw new Error("Only drawing needs fonts and picture decoders");
      try {
        return await fetchCMap(filename.replace(/\.bcmap$/, ""));
      } catch (error) {
        onFailure();
        throw error;
      }
    }
  };
}
