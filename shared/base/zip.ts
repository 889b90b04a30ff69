import { Zip, ZipPassThrough } from "fflate";

export interface ZipEntry {
  path: string;
  text: Iterable<string> | AsyncIterable<string>;
}

/** Past these, the plain zip format's numbers would wrap, and the file would be silently wrong. */
const MOST_ENTRIES = 0xffff;
const MOST_BYTES = 0xffff_ffff;

/**
 * A zip file, a piece at a time. Its list of contents comes last, so a part of it is no zip file.
 * Nothing is compressed, which would take several times the CPU.
 */
export async function* zipped(entries: AsyncIterable<ZipEntry>): AsyncGenerator<Uint8Array> {
  const encoder = new TextEncoder();
  const ready: Uint8Array[] = [];
  let [count, bytes] = [0, 0];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    ready.push(piece);
    bytes += piece.length;
  });
  function take(): Uint8Array[] {
    if (count > MOST_ENTRIES || bytes > MOST_BYTES) throw new RangeError("Too much for a zip file");
    return ready.splice(0);
  }

  for await (const { path, text } of entries) {
    const file = new ZipPassThrough(path);
    zip.add(file);
    count++;
    for await (const piece of text) {
      file.push(encoder.encode(piece));
      yield* take();
    }
    file.push(new Uint8Array(), true);
  }
  zip.end();
  yield* take();
}
