import { ArrowRight } from "lucide-react";
import { type ReactNode, useState } from "react";
import { navigate } from "../../base/router.tsx";
import { importPath, newPath } from "../../session/addresses.ts";
import { useBackend } from "../../session/backend.ts";
import { startAsGuest } from "../../session/credentials.ts";
import { Button } from "../../ui/button.tsx";
import { InlineError } from "../../ui/dialog.tsx";
import { useAction, useLoad } from "../../ui/hooks.ts";
import { AddressBox } from "../common/address_box.tsx";

/** The ways in: from a website, from files or notes, or from the first question. */
export function Start(): ReactNode {
  const backend = useBackend();
  const { value: info, error } = useLoad(() => backend.client.info(), []);
  const [address, setAddress] = useState("");
  const action = useAction({ inline: true });
  // Most servers read websites, so the box has its room before the answer comes.
  const hasAddressBox = info?.reads_websites ?? !error;

  function bring(state?: { address: string }): void {
    action.run(async () => {
      await startAsGuest(backend);
      navigate(importPath(), { state });
    });
  }

  return (
    <div className="start">
      {hasAddressBox && (
        <div data-pending={!info}>
          <AddressBox
            label="Start from your website"
            address={address}
            onAddress={setAddress}
            onSubmit={() => bring({ address })}
          >
            <Button type="submit" look="primary" className="large" busy={action.busy}>
              Read my site <ArrowRight />
            </Button>
          </AddressBox>
        </div>
      )}
      <div className="row">
        <Button
          look={hasAddressBox ? "plain" : "primary"}
          className="large"
          onClick={() => navigate(newPath())}
        >
          Start my canvas {!hasAddressBox && <ArrowRight />}
        </Button>
        <Button className="large" onClick={() => bring()}>Start from my notes</Button>
      </div>
      <InlineError action={action} />
    </div>
  );
}
