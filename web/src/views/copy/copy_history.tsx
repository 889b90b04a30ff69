import type { ReactNode } from "react";
import type { CopyDraft } from "../../session/copy_draft.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { HistoryDialog, type Saves } from "../common/history_dialog.tsx";

interface Props {
  canvas: OpenCanvas;
  draft: CopyDraft;
  onClose(): void;
}

export function CopyHistory({ canvas, draft, onClose }: Props): ReactNode {
  const { kind, title } = draft.state.piece;

  async function load(before?: number): Promise<Saves> {
    await draft.flush();
    const page = await canvas.host.client.tools.listCopyRevisions(canvas.id, kind, { before });
    const saves = page.revisions.map(({ version, written_by, created_at, text, steer }) => (
      { version, author: written_by, created_at, texts: { text }, steer }
    ));
    return { saves, hasMore: page.has_more };
  }

  return (
    <HistoryDialog
      title={title}
      load={load}
      restore={({ texts, version }) => draft.restore(texts.text, version)}
      onClose={onClose}
    />
  );
}
