import {
  Braces,
  ChevronLeft,
  Code,
  CopyPlus,
  Download,
  Ellipsis,
  FileText,
  FileType,
  History,
  Pencil,
  Printer,
  Share2,
} from "lucide-react";
import { type ReactNode, useState } from "react";
import { joinWithAnd } from "../../../../shared/base/text/words.ts";
import type { DocumentDetail } from "../../../../shared/client/mod.ts";
import { Link, navigate } from "../../base/router.tsx";
import { canvasPath } from "../../session/addresses.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { Button } from "../../ui/button.tsx";
import { useAction } from "../../ui/hooks.ts";
import { Menu } from "../../ui/menu.tsx";
import { toast } from "../../ui/toasts.tsx";
import { AccountMenu } from "../account/account_menu.tsx";
import { SeenBy } from "../comments/signs.tsx";
import { privateSections } from "../common/unshown.ts";
import { download, type DownloadFormat } from "../export/download.ts";
import { RenameDialog } from "../library/canvas_dialogs.tsx";
import { DuplicateDialog } from "../library/duplicate_dialog.tsx";
import { ShareDialog } from "../share/share_dialog.tsx";
import { PrintHint } from "../sheet/more_pages.tsx";
import { focusAnswer } from "./answer_focus.ts";
import { SaveState } from "./save_state.tsx";

interface Props {
  canvas: OpenCanvas;
  doc: DocumentDetail;
}

/** With the storage full, what is stored must still come out: that is how to make room safely. */
async function downloadSaved(canvas: OpenCanvas, format: DownloadFormat): Promise<void> {
  const isLacking = await canvas.requireSaved().then(() => false, (error) => {
    if ([...canvas.drafts.values()].some((draft) => draft.awaitsRoom)) return true;
    throw error;
  });
  await download(canvas.host, canvas.id, format);
  if (isLacking) toast("Your storage is full, so the file lacks your unsaved changes.", "error");
}

function DownloadMenu({ canvas, doc: { progress } }: Props): ReactNode {
  const action = useAction();
  const as = (format: DownloadFormat) => (): void =>
    action.run(() => downloadSaved(canvas, format));
  const unfinished = progress.done < progress.total ? "You get what is there so far. " : "";
  const secrets = privateSections(canvas.definition);
  const warning = secrets.length > 0
    ? `All but the PDF include the private ${joinWithAnd(secrets)}.`
    : "";
  return (
    <Menu
      look="primary"
      className="shrinks"
      icon={Download}
      busy={action.busy}
      note={unfinished + warning}
      items={[
        {
          label: "PDF",
          hint: <PrintHint />,
          icon: Printer,
          onSelect: () => print(),
        },
        { label: "Word", hint: "Every answer, to edit", icon: FileType, onSelect: as("word") },
        { label: "Markdown", hint: "Plain text", icon: FileText, onSelect: as("markdown") },
        { label: "HTML", hint: "A web page in one file", icon: Code, onSelect: as("html") },
        {
          label: "JSON",
          hint: "A backup, or for other programs",
          icon: Braces,
          onSelect: as("json"),
        },
      ]}
    >
      Download
    </Menu>
  );
}

function MoreMenu({ canvas, doc, onFollow }: Props & { onFollow(): void }): ReactNode {
  const [duplicating, setDuplicating] = useState(false);

  function showVersions(): void {
    navigate(canvasPath(canvas.id, "versions"));
    onFollow();
  }

  return (
    <>
      <Menu
        look="quiet"
        icon={Ellipsis}
        label="Versions and duplicate"
        items={[
          {
            label: "Versions",
            hint: "Name, compare and restore",
            icon: History,
            onSelect: showVersions,
          },
          {
            label: "Duplicate",
            hint: "To try another customer",
            icon: CopyPlus,
            onSelect: () => setDuplicating(true),
          },
        ]}
      />
      {duplicating && (
        <DuplicateDialog
          doc={doc}
          requireSaved={() => canvas.requireSaved()}
          onClose={() => setDuplicating(false)}
        />
      )}
    </>
  );
}

export function TopBar({ canvas, doc, onFollow }: Props & { onFollow(): void }): ReactNode {
  const [renaming, setRenaming] = useState(false);
  const [sharing, setSharing] = useState(false);
  return (
    <header className="top-bar">
      <button type="button" className="button primary skip" onClick={focusAnswer}>
        Skip to your answer
      </button>
      <Link className="home" href="/" aria-label="Your canvases" title="Your canvases">
        <ChevronLeft />
        <img src="/icon.svg" alt="" width={28} height={28} />
      </Link>
      <div className="naming">
        <h1>
          <button type="button" title="Rename" onClick={() => setRenaming(true)}>
            <span dir="auto">{doc.title}</span>
            <Pencil />
          </button>
        </h1>
        <SaveState canvas={canvas} onFollow={onFollow} />
      </div>
      <SeenBy canvas={canvas} onFollow={onFollow} />
      <Button className="shrinks" icon={Share2} onClick={() => setSharing(true)}>Share</Button>
      <DownloadMenu canvas={canvas} doc={doc} />
      <MoreMenu canvas={canvas} doc={doc} onFollow={onFollow} />
      <AccountMenu />
      {sharing && (
        <ShareDialog
          canvas={canvas}
          onFollow={onFollow}
          onClose={() => setSharing(false)}
        />
      )}
      {renaming && (
        <RenameDialog
          doc={doc}
          onDone={() => canvas.changed()}
          onClose={() => setRenaming(false)}
        />
      )}
    </header>
  );
}
