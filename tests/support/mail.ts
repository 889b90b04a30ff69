import PostalMime from "postal-mime";
import { SMTPServer } from "smtp-server";
import { waitFor } from "./wait.ts";

export interface ReceivedMail {
  from: string;
  to: string;
  subject: string;
  text: string;
  link: string;
}

export type MailServer = Awaited<ReturnType<typeof startMailServer>>;

/** A real SMTP server on loopback. Give its `url` to a stack as `auth.smtpUrl`. */
export async function startMailServer(login?: { user: string; password: string }) {
  const received: ReceivedMail[] = [];
  const taken = new Set<ReceivedMail>();
  /** Runs before a mail is accepted: a test may delay it there, or throw to refuse it. */
  const hooks: { beforeAccepting?(): unknown } = {};
  const server = new SMTPServer({
    disabledCommands: login ? ["STARTTLS"] : ["STARTTLS", "AUTH"],
    allowInsecureAuth: true,
    disableReverseLookup: true,
    closeTimeout: 1,
    onAuth({ username, password }, _session, done) {
      if (username === login?.user && password === login?.password) done(null, { user: username });
      else done(new Error("Invalid username or password"));
    },
    async onData(stream, { envelope }, done) {
      try {
        const raw = await new Blob(await stream.toArray()).arrayBuffer();
        const { from, subject = "", text = "" } = await PostalMime.parse(raw);
        await hooks.beforeAccepting?.();
        const link = text.match(/https?:\/\/\S+/)?.[0] ?? "";
        for (const { address: to } of envelope.rcptTo) {
          received.push({ from: from?.address ?? "", to, subject, text, link });
        }
        done();
      } catch (error) {
        done(error as Error);
      }
    },
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.server.address() as { port: number };
  const credentials = login ? `${login.user}:${encodeURIComponent(login.password)}@` : "";
  const mailsTo = (address: string) => received.filter(({ to }) => to === address.toLowerCase());
  const stop = () => new Promise<void>((resolve) => server.close(() => resolve()));
  return {
    url: `smtp://${credentials}127.0.0.1:${port}`,
    hooks,
    mailsTo,
    /** Waits for a mail to this address that no earlier call has had, and gives its link. */
    async linkFor(address: string): Promise<string> {
      const mail = await waitFor(
        () => mailsTo(address).find((mail) => !taken.has(mail)),
        `a mail to ${address}`,
      );
      taken.add(mail);
      return mail.link;
    },
    stop,
    [Symbol.asyncDispose]: stop,
  };
}
