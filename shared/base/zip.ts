import { Zip, ZipPassThrough } from "fflate";

/** Pieces in a row that have one path make one file. */
export interface FilePiece {
  path: string;
  text: string;
}

/** Past these, the plain zip format's numbers would wrap, and the file would be silently wrong. */
const MOST_FILES = 0xffff;
const MOST_BYTES = 0xffff_ffff;

/**
 * A zip file, a chunk at a time. Its list of contents comes last, so a part of it is no zip file.
 * Nothing is compressed, which would take several times the CPU.
 */
export async function* zipped(
  pieces: AsyncIterable<FilePiece>,
): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  const encoder = new TextEncoder();
  const ready: Uint8Array<ArrayBuffer>[] = [];
  let [files, bytes] = [0, 0];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    ready.push(chunk as Uint8Array<ArrayBuffer>);
    bytes += chunk.length;
  });
  function take(): Uint8Array<ArrayBuffer>[] {
    if (files > MOST_FILES || bytes > MOST_BYTES) throw new RangeError("Too much for a zip file");
    return ready.splice(0);
  }

  let file: ZipPassThrough | undefined;
  for await (const { path, text } of pieces) {
    if (path !== file?.filename) {
      file?.push(new Uint8Array(), true);
      file = new ZipPassThrough(path);
      zip.add(file);
      files++;
    }
    file.push(encoder.encode(text));
    yield* take();
  }
  file?.push(new Uint8Array(), true);
  zip.end();
  yield* take();
}
