import type { ReactNode } from "react";
import { describe } from "../../base/problems.ts";
import { useStore } from "../../base/store.ts";
import { useBackend } from "../../session/backend.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Notice } from "../../ui/notice.tsx";
import { Waiting } from "../../ui/states.tsx";
import { Address } from "./account_form.tsx";

/** Covers every tab while a guest's canvases are on their way, so that nothing is typed meanwhile. */
export function MoveDialog(): ReactNode {
  const { move } = useBackend();
  const { move: moving, error, isTrying } = useStore(move);
  return moving && (
    <Dialog title="Bringing your canvases along">
      <p>
        All that you made as a guest is moving into{" "}
        <Address email={moving.account.user.email} then="." />
      </p>
      {error === undefined ? <Waiting text="This takes a moment…" /> : (
        <>
          <Notice tone="error">
            <b>The move isn't finished.</b> {describe(error)}{" "}
            Your canvases are safe, and it is tried again by itself, after a reload too.
          </Notice>
          <div className="row end">
            <Button onClick={() => move.giveUp()}>Stay a guest for now</Button>
            <Button look="primary" busy={isTrying} onClick={() => move.attempt()}>Try again</Button>
          </div>
        </>
      )}
    </Dialog>
  );
}
