import { cleanText, countCharacters } from "../../../shared/base/text/clean.ts";
import type { Voice } from "../../../shared/client/mod.ts";
import { COPY_LIMITS } from "../../../shared/contract/copy_limits.ts";
import { deadline } from "../base/coalesce.ts";
import type { Versioned } from "./autosave.ts";
import { CopyText } from "./copy_text.ts";
import type { OpenCanvas } from "./open_canvas.ts";

/** No piece has this for its kind. */
const NAME = "my-voice";
export const VOICE_VIEW = `use/${NAME}`;

function versionOf({ version, text }: Voice): Versioned<string> {
  return { version, value: text };
}

/** The sample of the owner's writing. */
export class VoiceDraft extends CopyText<object> {
  readonly #canvas: OpenCanvas;

  constructor(canvas: OpenCanvas, stored: Voice) {
    super(`${canvas.host.storageKey}:copy:${NAME}`, versionOf(stored), {});
    this.#canvas = canvas;
  }

  receive(stored: Voice): void {
    this.take(versionOf(stored));
  }

  protected isSame(typed: string, stored: string): boolean {
    return cleanText(typed).trim() === stored;
  }

  protected override isTooLong(text: string): boolean {
    return countCharacters(text) > COPY_LIMITS.voice_characters;
  }

  protected async save(text: string, base_version: number): Promise<Versioned<string>> {
    const { id, host: { client, announce } } = this.#canvas;
    const saved = await client.tools.saveVoice(id, { text, base_version }, deadline());
    announce();
    return versionOf(saved);
  }

  protected async fetch(): Promise<Versioned<string>> {
    const { id, host: { client } } = this.#canvas;
    return versionOf((await client.tools.listCopy(id, deadline())).voice);
  }
}
