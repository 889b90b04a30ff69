import { readStored, writeStored } from "../../base/storage.ts";
import { Store } from "../../base/store.ts";
import { perCanvas } from "../../session/per_canvas.ts";
import type { Proposal } from "../common/proposal.ts";

function idOf({ section, id }: Proposal): string {
  return `${section.section_id}:${id}`;
}

/** The proposals whose box is open. Shut by a reload, one would offer to replace its own edit. */
class Editing extends Store<{ ids: string[] }> {
  constructor(key: string) {
    super({ ids: readStored("sessionStorage", key) ?? [] });
    this.subscribe(() => {
      const { ids } = this.state;
      writeStored("sessionStorage", key, ids.length > 0 ? ids : undefined);
    });
  }

  has(proposal: Proposal): boolean {
    return this.state.ids.includes(idOf(proposal));
  }

  open(proposal: Proposal): void {
    this.set({ ids: [...this.state.ids, idOf(proposal)] });
  }

  close(proposals: Proposal[]): void {
    const closed = proposals.map(idOf);
    this.set({ ids: this.state.ids.filter((id) => !closed.includes(id)) });
  }
}

export const editingOf = perCanvas(({ host }) => new Editing(`${host.storageKey}:editing`));
