import type { Identity } from "./identity.ts";

const GAP_MILLISECONDS = 30_000;
const IN_VIEW_MILLISECONDS = 50_000;
const MAIL_POLL_MILLISECONDS = 10_000;
const MAIL_POLL_FOR_MILLISECONDS = 15 * 60_000;

/**
 * A token works until it expires, whatever has become of its session, and a link may be opened on
 * another device. So this asks Auth on load, on return to the tab, now and then while an account's
 * tab is in view, and more often while a link is awaited.
 */
export function keepCheckingIn(identity: Identity): void {
  let askedAt = 0;
  let lookedAt = Date.now();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const awaitsLink = (): boolean => Boolean(identity.state.account?.newEmail);

  function ask(): void {
    askedAt = Date.now();
    identity.recheck().catch(() => {});
  }

  /** A return that comes too soon is put off, not dropped. */
  function onReturn(): void {
    if (document.hidden) return;
    lookedAt = Date.now();
    clearTimeout(timer);
    timer = setTimeout(ask, awaitsLink() ? 0 : askedAt + GAP_MILLISECONDS - Date.now());
  }

  addEventListener("focus", onReturn);
  addEventListener("online", onReturn);
  document.addEventListener("visibilitychange", onReturn);
  identity.subscribe(() => lookedAt = Date.now());
  setInterval(() => {
    const isRecent = Date.now() - lookedAt < MAIL_POLL_FOR_MILLISECONDS;
    const isDue = identity.state.account?.email && Date.now() - askedAt >= IN_VIEW_MILLISECONDS;
    if ((isDue || (awaitsLink() && isRecent)) && !document.hidden) ask();
  }, MAIL_POLL_MILLISECONDS);
  ask();
}
