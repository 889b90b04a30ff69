import { ExternalLink, Eye, EyeOff, Link2, Pencil } from "lucide-react";
import type { ReactNode } from "react";
import { joinWithAnd } from "../../../../shared/base/text/words.ts";
import type { ShareResponse } from "../../../../shared/client/mod.ts";
import { repeatsClaim } from "../../../../shared/draft/privacy.ts";
import { Link } from "../../base/router.tsx";
import { useStore } from "../../base/store.ts";
import { canvasPath } from "../../session/addresses.ts";
import { commentsOf } from "../../session/canvas_comments.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { Button } from "../../ui/button.tsx";
import { CopyButton } from "../../ui/copy_button.tsx";
import { Dialog, InlineError } from "../../ui/dialog.tsx";
import { useAction, useLoad } from "../../ui/hooks.ts";
import { Notice } from "../../ui/notice.tsx";
import { Failure, Waiting } from "../../ui/states.tsx";
import { toast } from "../../ui/toasts.tsx";
import { coachNames } from "../comments/coach_names.ts";
import { sectionsOffPage } from "../common/unshown.ts";

interface Props {
  canvas: OpenCanvas;
  /** A narrow screen has to bring the work pane forward. */
  onFollow(): void;
  onClose(): void;
}

export function ShareDialog({ canvas, onFollow, onClose }: Props): ReactNode {
  const { access } = useStore(commentsOf(canvas));
  const { tools } = canvas.host.client;
  const { value, error, reload, replace } = useLoad(() => tools.getShare(canvas.id), [
    canvas.edition,
  ]);
  const action = useAction({ inline: true });

  async function revoke(): Promise<void> {
    replace(await tools.revokeShare(canvas.id));
    toast("The link no longer opens.");
  }

  function showAccess(): void {
    onClose();
    onFollow();
  }

  function controls({ link }: ShareResponse): ReactNode {
    if (!link) {
      const create = (): void => action.run(() => tools.share(canvas.id).then(replace));
      return (
        <Button look="primary" className="large" icon={Link2} busy={action.busy} onClick={create}>
          Create a link
        </Button>
      );
    }
    const url = `${location.origin}/shared/${link.token}`;
    return (
      <>
        <label className="field">
          Your link
          <input readOnly value={url} onFocus={({ target }) => target.select()} />
        </label>
        <div className="row between">
          <div className="row">
            <CopyButton look="primary" text={url} autoFocus>Copy link</CopyButton>
            <a className="button plain" href={url} target="_blank" rel="noreferrer">
              <ExternalLink />Open
            </a>
          </div>
          <Button busy={action.busy} onClick={() => action.run(revoke)}>
            Stop sharing
          </Button>
        </div>
      </>
    );
  }

  return (
    <Dialog title="Share your canvas" onClose={onClose}>
      <ul className="facts">
        <li>
          <Eye />Anyone with the link can read the one page, later edits too, without signing in.
        </li>
        <li>
          <EyeOff />
          {access.length > 0 ? "The link leaves out" : "These stay with you"}:{" "}
          {joinWithAnd([...sectionsOffPage(canvas.definition), "your notes", "any conversation"])}.
          {" "}
          {repeatsClaim(canvas.definition)}
        </li>
        <li>
          <Pencil />The page shows a title only if you have given it one, with Rename.
        </li>
      </ul>
      {value?.warnings.map((warning) => <Notice key={warning} tone="warning">{warning}</Notice>)}
      {error ? <Failure error={error} retry={reload} /> : value ? controls(value) : <Waiting />}
      <InlineError action={action} />
      {access.length > 0 && (
        <p className="soft also-seen">
          With or without a link, <bdi>{coachNames(access)}</bdi> can see this canvas.{" "}
          <Link href={canvasPath(canvas.id, "comments")} onClick={showAccess}>Who has access</Link>
        </p>
      )}
    </Dialog>
  );
}
