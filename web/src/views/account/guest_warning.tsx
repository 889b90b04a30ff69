import { Download } from "lucide-react";
import { type ReactNode, useState } from "react";
import { joinWithAnd } from "../../../../shared/base/text/words.ts";
import { useBackend } from "../../session/backend.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog, InlineError } from "../../ui/dialog.tsx";
import { useAction } from "../../ui/hooks.ts";
import { Notice } from "../../ui/notice.tsx";
import { downloadEverything } from "../export/download.ts";

interface Props {
  onKeep(): void;
  onSignIn(): void;
  onClose(): void;
}

/** Nothing leads back to a guest's canvases once another account is signed in. */
export function GuestWarning({ onKeep, onSignIn, onClose }: Props): ReactNode {
  const backend = useBackend();
  const [leftOut, setLeftOut] = useState<string[]>([]);
  const download = useAction({ inline: true });
  return (
    <Dialog title="Your guest canvases will be left behind" onClose={onClose}>
      <div className="stack">
        <p>
          Once you sign in to another account, you can't open them again. Download them first, and
          you can unzip and import them there. Or create a new account, which keeps them.
        </p>
        <InlineError action={download} />
        {leftOut.length > 0 && (
          <Notice live tone="warning">
            Not in the download, because this site no longer offers their kind of canvas:{" "}
            <bdi>{joinWithAnd(leftOut)}</bdi>.
          </Notice>
        )}
        <Button
          look="primary"
          icon={Download}
          busy={download.busy}
          onClick={() => download.run(() => downloadEverything(backend).then(setLeftOut))}
        >
          Download my canvases
        </Button>
        <Button onClick={onKeep}>Create an account and keep them</Button>
        <Button look="quiet" onClick={onSignIn}>Sign in anyway</Button>
      </div>
    </Dialog>
  );
}
