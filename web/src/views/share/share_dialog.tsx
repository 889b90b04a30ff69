import { ExternalLink, Eye, EyeOff, Link2, Pencil } from "lucide-react";
import type { ReactNode } from "react";
import { joinWithAnd } from "../../../../shared/base/text/words.ts";
import type { ShareResponse } from "../../../../shared/client/mod.ts";
import { repeatsClaim } from "../../../../shared/draft/privacy.ts";
import type { OpenCanvas } from "../../session/open_canvas.ts";
import { Button } from "../../ui/button.tsx";
import { CopyButton } from "../../ui/copy_button.tsx";
import { Dialog, InlineError } from "../../ui/dialog.tsx";
import { useAction, useLoad } from "../../ui/hooks.ts";
import { Notice } from "../../ui/notice.tsx";
import { Failure, Waiting } from "../../ui/states.tsx";
import { toast } from "../../ui/toasts.tsx";
import { sectionsOffPage } from "../common/unshown.ts";

export function ShareDialog(
  { canvas, onClose }: { canvas: OpenCanvas; onClose(): void },
): ReactNode {
  const { tools } = canvas.host.client;
  const { value, error, reload, replace } = useLoad(() => tools.getShare(canvas.id), [
    canvas.edition,
  ]);
  const action = useAction({ inline: true });

  async function revoke(): Promise<void> {
    replace(await tools.revokeShare(canvas.id));
    toast("The link no longer opens.");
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
          <EyeOff />These stay with you:{" "}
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
    </Dialog>
  );
}
