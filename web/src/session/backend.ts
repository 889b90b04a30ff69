import { createContext, use } from "react";
import { type ClientOptions, ValueCanvasClient } from "../../../shared/client/mod.ts";
import type { Config } from "../base/config.ts";
import { Captcha } from "./account/captcha.ts";
import { keepCheckingIn } from "./account/check_in.ts";
import { GuestMove } from "./account/guest_move.ts";
import { Identity } from "./account/identity.ts";
import { MailLink } from "./account/mail_link.ts";
import { Unsaved } from "./account/unsaved.ts";
import { WaitingMail } from "./account/waiting_mail.ts";
import { Definitions } from "./definitions.ts";

export interface Backend {
  identity: Identity;
  /** Acts for whoever is signed in at the time of each call. */
  client: ValueCanvasClient;
  /** Acts for whoever is signed in now. Once they have gone, its calls wait for good. */
  clientOfUser(): ValueCanvasClient;
  definitions: Definitions;
  captcha: Captcha;
  unsaved: Unsaved;
  move: GuestMove;
  link: MailLink;
  waitingMail: WaitingMail;
}

export function connect(config: Config): Backend {
  const identity = new Identity(config);
  const recheck = (): void => void identity.recheck().catch(() => {});

  function clientWith(accessToken: ClientOptions["accessToken"]): ValueCanvasClient {
    return new ValueCanvasClient({
      url: config.url,
      apiKey: config.publishable_key,
      accessToken,
      async fetch(input, init): Promise<Response> {
        const response = await fetch(input, init);
        // The account may have been deleted on another device.
        if (response.status === 401) recheck();
        return response;
      },
    });
  }

  function clientOfUser(): ValueCanvasClient {
    const { era } = identity.state;
    const whileHere = (): Promise<never> | undefined =>
      identity.state.era === era ? undefined : new Promise(() => {});
    return clientWith(() => identity.accessToken().finally(whileHere));
  }

  keepCheckingIn(identity);

  const client = clientWith(() => identity.accessToken());
  const unsaved = new Unsaved();
  const move = new GuestMove({ identity, unsaved, clientWith });
  return {
    identity,
    client,
    clientOfUser,
    definitions: new Definitions(client),
    captcha: new Captcha(config.captcha),
    unsaved,
    move,
    link: new MailLink(identity, move),
    waitingMail: new WaitingMail(identity),
  };
}

export const BackendContext = createContext<Backend | undefined>(undefined);

export function useBackend(): Backend {
  const backend = use(BackendContext);
  if (!backend) throw new Error("useBackend needs a BackendContext above it");
  return backend;
}
