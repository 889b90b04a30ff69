import { fingerprint } from "../../../../shared/base/text/fingerprint.ts";
import { readStored, writeStored } from "../../base/storage.ts";
import { Store } from "../../base/store.ts";
import { perCanvas } from "../../session/per_canvas.ts";
import type { Proposal } from "../common/proposal.ts";

/** For each open box, the fingerprint of what it last wrote into its field. */
type Boxes = Record<string, string>;

function idOf({ section, id }: Proposal): string {
  return `${section.section_id}:${id}`;
}

/** The proposals whose box is open. Shut by a reload, one would offer to replace its own edit. */
export class Editing extends Store<{ boxes: Boxes }> {
  constructor(key: string) {
    super({ boxes: readStored("sessionStorage", key) ?? {} });
    this.subscribe(() => {
      const { boxes } = this.state;
      writeStored("sessionStorage", key, Object.keys(boxes).length > 0 ? boxes : undefined);
    });
  }

  has(proposal: Proposal): boolean {
    return idOf(proposal) in this.state.boxes;
  }

  hasWritten(proposal: Proposal, text: string): boolean {
    return this.state.boxes[idOf(proposal)] === fingerprint(text);
  }

  keepOpen(proposal: Proposal, written = ""): void {
    this.set({ boxes: { ...this.state.boxes, [idOf(proposal)]: fingerprint(written) } });
  }

  close(proposals: Proposal[]): void {
    const boxes = { ...this.state.boxes };
    for (const proposal of proposals) delete boxes[idOf(proposal)];
    this.set({ boxes });
  }
}

export const editingOf = perCanvas(({ host }) => new Editing(`${host.storageKey}:editing`));
