import { IMPORT_LIMITS } from "../../../shared/base/limits.ts";
import { clip, isBlank } from "../../../shared/base/text/clean.ts";
import {
  type GivenSource,
  newRequestId,
  type ValueCanvasClient,
  type WebsiteProgress,
  type WebsiteResponse,
} from "../../../shared/client/mod.ts";
import { readStored, writeStored } from "../base/storage.ts";
import { Store } from "../base/store.ts";
import type { Extract } from "../files/extract.ts";
import { readFile } from "../files/read_file.ts";

/** A file's text or a page's, which the owner has not yet imported. */
export interface Gathered extends Extract {
  id: string;
  name: string;
  /** A page's. */
  address?: string;
  isEdited?: boolean;
}

/** What outlasts a reload. */
interface Kept {
  /** What is in the box for pasting. */
  text: string;
  /** What is in the box for a website. */
  address: string;
  sources: Gathered[];
  skipped: WebsiteResponse["skipped"];
}

interface GatheringState extends Kept {
  /** Each page so far, while a site is being read. */
  pages?: WebsiteProgress[];
  siteError?: unknown;
  /** The files that are still to be read. */
  files: File[];
  refused: { name: string; error: unknown }[];
  /** The ids of the sources that the browser has no room for. */
  unkept: string[];
}

const PASTED_NAME = "Pasted text";
/** More than this makes a text box too slow to type in. */
export const MOST_IN_A_BOX = 300_000;
/** The browser's room is shared with the typing in every canvas, which must still fit. */
const MOST_KEPT_CHARACTERS = 1_500_000;
const NOTHING: Kept = { text: "", address: "", sources: [], skipped: [] };

function sizeInStorage({ text, blocks }: Gathered): number {
  return text.length * (blocks ? 2 : 1);
}

/** What the owner brings to one import: a site's pages, files and pasted text. */
export class Gathering extends Store<GatheringState> {
  readonly #client: ValueCanvasClient;
  readonly #key: string;
  #siteReading?: AbortController;

  constructor(client: ValueCanvasClient, storageKey: string) {
    const key = `${storageKey}:import`;
    super({
      text: readStored("sessionStorage", key) ?? "",
      address: readStored("sessionStorage", `${key}_address`) ?? "",
      sources: readStored("sessionStorage", `${key}_sources`) ?? [],
      skipped: readStored("sessionStorage", `${key}_skipped`) ?? [],
      files: [],
      refused: [],
      unkept: [],
    });
    this.#client = client;
    this.#key = key;
  }

  get isReading(): boolean {
    return Boolean(this.state.pages) || this.state.files.length > 0;
  }

  /** An address that going on would leave out, without the owner having been told. */
  get hasUnreadAddress(): boolean {
    return !isBlank(this.state.address) && this.state.siteError === undefined;
  }

  /** Every source that has text, the pasted one last. */
  get all(): Gathered[] {
    const { sources, text } = this.state;
    return [...sources, { id: "pasted", name: PASTED_NAME, text }]
      .filter((source) => !isBlank(source.text));
  }

  /** As an import takes them. */
  get given(): GivenSource[] {
    return this.all.map(({ name, address, warning, text, blocks }) => ({
      name: clip(name, IMPORT_LIMITS.source_name_characters),
      address,
      warning: warning ? clip(warning, IMPORT_LIMITS.warning_characters) : undefined,
      ...blocks ? { blocks } : { text },
    }));
  }

  typeText(text: string): void {
    if (text.length <= MOST_IN_A_BOX) return this.#keep({ text });
    this.addText(text);
    this.#keep({ text: "" });
  }

  /** As a source of its own, for a text that is too long for the box. */
  addText(text: string): void {
    this.#add([{ name: PASTED_NAME, text }]);
  }

  typeAddress(address: string): void {
    this.set({ siteError: undefined });
    this.#keep({ address });
  }

  async readSite(): Promise<void> {
    const address = this.state.address.trim();
    if (!address || this.state.pages) return;
    const { signal } = this.#siteReading = new AbortController();
    const onProgress = (page: WebsiteProgress): void => {
      if (signal.aborted) return;
      const pages = new Map(this.state.pages?.map((each) => [each.address, each]));
      this.set({ pages: [...pages.set(page.address, page).values()] });
    };
    this.set({ pages: [], siteError: undefined });
    try {
      const read = await this.#client.tools.readWebsite({ address }, { onProgress, signal });
      if (signal.aborted) return;
      this.#add(read.pages);
      this.#keep({ address: "", skipped: read.skipped });
      this.set({ pages: undefined });
    } catch (siteError) {
      if (!signal.aborted) this.set({ pages: undefined, siteError });
    }
  }

  cancelSite(): void {
    this.#siteReading?.abort();
    this.set({ pages: undefined });
  }

  /** One at a time, since each is held whole in memory. */
  async addFiles(files: File[]): Promise<void> {
    const waiting = this.state.files;
    this.set({ files: [...waiting, ...files] });
    if (waiting.length > 0) return;
    this.set({ refused: [] });
    while (this.state.files.length > 0) {
      const [file] = this.state.files;
      try {
        this.#add([{ name: file.name, ...await readFile(file) }]);
      } catch (error) {
        this.set({ refused: [...this.state.refused, { name: file.name, error }] });
      }
      this.set({ files: this.state.files.slice(1) });
    }
  }

  /** Its blocks no longer say what its text does, so they go. */
  edit(id: string, text: string): void {
    const sources = this.state.sources.map((source) =>
      source.id === id ? { ...source, text, blocks: undefined, isEdited: true } : source
    );
    this.#keep({ sources });
  }

  remove(id: string): void {
    const sources = this.state.sources.filter((source) => source.id !== id);
    const hasPages = sources.some(({ address }) => address);
    this.#keep({ sources, skipped: hasPages ? this.state.skipped : [] });
  }

  copyTo(other: Gathering): void {
    const { text, sources, skipped, refused } = this.state;
    other.set({ refused });
    other.#keep({ text, sources, skipped });
  }

  clear(): void {
    this.set({ refused: [], siteError: undefined });
    this.#keep(NOTHING);
  }

  /** What is brought a second time takes its own place, unless the owner has edited it. */
  #add(added: Omit<Gathered, "id">[]): void {
    const isReplaced = (old: Gathered): boolean =>
      !old.isEdited &&
      added.some(({ name, address, text }) =>
        address ? address === old.address : name === old.name && text === old.text
      );
    this.#keep({
      sources: [
        ...this.state.sources.filter((source) => !isReplaced(source)),
        ...added.map((source) => ({ ...source, id: newRequestId() })),
      ],
    });
  }

  #keep(change: Partial<Kept>): void {
    const { text, address, sources, skipped } = change;
    if (text !== undefined) this.#write("", text);
    if (address !== undefined) this.#write("_address", address);
    if (skipped) this.#write("_skipped", skipped);
    this.set(sources ? { ...change, unkept: this.#writeSources(sources) } : change);
  }

  /** Leaves out the largest until the rest fit, and returns their ids. */
  #writeSources(sources: Gathered[]): string[] {
    const bySize = sources.toSorted((one, other) => sizeInStorage(other) - sizeInStorage(one));
    const unkept: string[] = [];
    for (const { id } of bySize) {
      const rest = sources.filter((source) => !unkept.includes(source.id));
      const size = rest.reduce((sum, source) => sum + sizeInStorage(source), 0);
      if (size <= MOST_KEPT_CHARACTERS && this.#write("_sources", rest)) return unkept;
      unkept.push(id);
    }
    this.#write("_sources", []);
    return unkept;
  }

  #write(suffix: string, value: string | unknown[]): boolean {
    return writeStored("sessionStorage", this.#key + suffix, value.length > 0 ? value : undefined);
  }
}
