import { onStoredChange, readStored, writeStored } from "../../base/storage.ts";
import { Store } from "../../base/store.ts";
import type { Identity } from "./identity.ts";

const KEY = "waiting_mail";

/** The address of a sign-up that has no session yet, and so is known only to this browser. */
export class WaitingMail extends Store<{ email?: string }> {
  constructor(identity: Identity) {
    super({});
    const follow = (): void => {
      if (identity.state.account?.email) writeStored("localStorage", KEY, undefined);
      this.set({ email: readStored("localStorage", KEY) });
    };
    identity.subscribe(follow);
    onStoredChange(KEY, follow);
    follow();
  }

  expect(email: string | undefined): void {
    writeStored("localStorage", KEY, email);
    this.set({ email });
  }
}
