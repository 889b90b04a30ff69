import {
  CopyPlus,
  Ellipsis,
  Eye,
  FileUp,
  LayoutTemplate,
  Pencil,
  Plug,
  Plus,
  Trash2,
} from "lucide-react";
import { type ReactNode, useState } from "react";
import type { CoachAccess, DocumentSummary } from "../../../../shared/client/mod.ts";
import type { PublicDefinition } from "../../../../shared/definition/definition.ts";
import { describe } from "../../base/problems.ts";
import { Link } from "../../base/router.tsx";
import { useStore } from "../../base/store.ts";
import { ACCOUNT_PATH, canvasPath, CONNECT_PATH, DESK_PATH } from "../../session/addresses.ts";
import { useBackend } from "../../session/backend.ts";
import { SiteHeader } from "../../ui/brand.tsx";
import { Button } from "../../ui/button.tsx";
import { useLoad, usePageTitle, useReturn } from "../../ui/hooks.ts";
import { Menu } from "../../ui/menu.tsx";
import { Notice } from "../../ui/notice.tsx";
import { Progress } from "../../ui/progress.tsx";
import { Empty, Failure, Waiting } from "../../ui/states.tsx";
import { Time } from "../../ui/time.tsx";
import { AccountMenu } from "../account/account_menu.tsx";
import { AccountNotice, useWaitingAddress } from "../account/account_notice.tsx";
import { CredentialsDialog } from "../account/credentials_dialog.tsx";
import { coachNames } from "../comments/coach_names.ts";
import { Thumbnail } from "../common/canvas_type.tsx";
import { DeleteDialog, RenameDialog } from "./canvas_dialogs.tsx";
import { DuplicateDialog } from "./duplicate_dialog.tsx";
import { NewDialog } from "./new_dialog.tsx";
import { useUnsaved } from "./use_unsaved.ts";

interface CardProps {
  doc: DocumentSummary;
  /** Absent when the server no longer has the document's type. It can then only be deleted. */
  definition?: PublicDefinition;
  hasUnsaved: boolean;
  /** The human coaches who can see it. */
  access: CoachAccess[];
  onRename(): void;
  onDelete(): void;
}

function Card(props: CardProps): ReactNode {
  const { doc, definition, hasUnsaved, access } = props;
  const [dialog, setDialog] = useState<"rename" | "duplicate" | "delete">();
  const close = (): void => setDialog(undefined);
  return (
    <li className="canvas-card">
      <Thumbnail definition={definition} />
      <p className="label">{definition?.title ?? doc.agent_id}</p>
      <h2>
        {definition
          ? <Link href={canvasPath(doc.doc_id)} dir="auto">{doc.title}</Link>
          : <bdi>{doc.title}</bdi>}
      </h2>
      <Menu
        look="quiet"
        icon={Ellipsis}
        label={`More for ${doc.title}`}
        items={[
          ...definition
            ? [{ label: "Rename", icon: Pencil, onSelect: () => setDialog("rename") }, {
              label: "Duplicate",
              icon: CopyPlus,
              onSelect: () => setDialog("duplicate"),
            }]
            : [],
          { label: "Delete", icon: Trash2, onSelect: () => setDialog("delete") },
        ]}
      />
      <p className="soft">
        Changed <Time iso={doc.updated_at} />
      </p>
      {access.length > 0 && (
        <p className="tag human">
          <Eye />
          <span>
            <bdi>{coachNames(access)}</bdi> can see this
          </span>
        </p>
      )}
      {hasUnsaved && <p className="unsaved-mark">Unsaved typing in this browser</p>}
      {definition
        ? <Progress {...doc.progress} />
        : <p className="progress">This kind is no longer offered</p>}
      {dialog === "rename" && <RenameDialog doc={doc} onDone={props.onRename} onClose={close} />}
      {dialog === "duplicate" && (
        <DuplicateDialog doc={doc} hasUnsaved={hasUnsaved} onClose={close} />
      )}
      {dialog === "delete" && (
        <DeleteDialog doc={doc} hasUnsaved={hasUnsaved} onDone={props.onDelete} onClose={close} />
      )}
    </li>
  );
}

function GuestReminder(): ReactNode {
  const isGuest = !useStore(useBackend().identity).account?.email;
  const isJoining = Boolean(useWaitingAddress());
  const [open, setOpen] = useState(false);
  return (
    <>
      {isGuest && !isJoining && (
        <Notice actions={<Button onClick={() => setOpen(true)}>Create an account</Button>}>
          You are a guest, so only this browser can open these. An account keeps them safe.
        </Notice>
      )}
      {open && <CredentialsDialog purpose="sign_up" onClose={() => setOpen(false)} />}
    </>
  );
}

export function Library({ onDelete }: { onDelete(docId: string): void }): ReactNode {
  const backend = useBackend();
  const { value, error, reload } = useLoad(
    () => Promise.all([backend.client.listDocuments(), backend.definitions.list()]),
    [useStore(backend.identity).isStalled],
  );
  const [docs = [], definitions = []] = value ?? [];
  const account = useLoad(() => backend.client.account.get(), []);
  const { bytes = 0, limit_bytes = Infinity } = account.value?.storage ?? {};
  const coaching = useLoad(() => backend.client.coaches.listAccess(), []);
  const hasUnsaved = useUnsaved();
  const [starting, setStarting] = useState<"new" | "import">();
  usePageTitle("Your canvases");
  // An assistant may have made or changed a canvas in the meantime.
  useReturn(reload);
  useReturn(coaching.reload);

  function list(): ReactNode {
    if (error && docs.length === 0) return <Failure error={error} retry={reload} />;
    if (!value) return <Waiting />;
    if (docs.length === 0) {
      const text = "Start one, and go through it a question at a time.";
      return <Empty icon={LayoutTemplate} title="No canvases yet" text={text} />;
    }
    return (
      <>
        {error !== undefined && (
          <Notice tone="warning" actions={<Button onClick={reload}>Try again</Button>}>
            This list may be out of date. {describe(error)}
          </Notice>
        )}
        <GuestReminder />
        <ul className="canvas-cards">
          {docs.map((doc) => (
            <Card
              key={doc.doc_id}
              doc={doc}
              definition={definitions.find(({ id }) => id === doc.agent_id)}
              hasUnsaved={hasUnsaved(doc.doc_id)}
              access={coaching.value?.access.filter(({ doc_id }) => doc_id === doc.doc_id) ?? []}
              onRename={reload}
              onDelete={() => {
                onDelete(doc.doc_id);
                reload();
                account.reload();
              }}
            />
          ))}
        </ul>
      </>
    );
  }

  return (
    <div className="site">
      <SiteHeader>
        <Link className="button quiet shrinks" href={CONNECT_PATH}>
          <Plug />
          <span>Connect an assistant</span>
        </Link>
        <AccountMenu />
      </SiteHeader>
      <main className="library">
        <div className="row between">
          <h1>Your canvases</h1>
          <div className="row">
            <Button icon={FileUp} disabled={!value} onClick={() => setStarting("import")}>
              Import
            </Button>
            <Button look="primary" icon={Plus} disabled={!value} onClick={() => setStarting("new")}>
              New canvas
            </Button>
          </div>
        </div>
        <AccountNotice />
        {bytes >= limit_bytes && (
          <Notice
            tone="warning"
            actions={<Link className="button plain" href={ACCOUNT_PATH}>Download your data</Link>}
          >
            <b>Your storage is full,</b>{" "}
            so nothing new is saved. To make room, delete a canvas from its ⋯ menu. Those with the
            longest history and conversation free the most.
          </Notice>
        )}
        {list()}
        {value && (
          <p className="soft">
            Do you coach others? <Link href={DESK_PATH}>Go to your desk</Link>
          </p>
        )}
      </main>
      {starting && (
        <NewDialog
          definitions={definitions}
          docs={docs}
          forImport={starting === "import"}
          onClose={() => setStarting(undefined)}
        />
      )}
    </div>
  );
}
