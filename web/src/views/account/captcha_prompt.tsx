import { type ReactNode, useId, useLayoutEffect, useRef } from "react";
import { createPortal } from "react-dom";
import { isDark } from "../../base/colour_scheme.ts";
import { useStore } from "../../base/store.ts";
import { useBackend } from "../../session/backend.ts";
import { Button } from "../../ui/button.tsx";

/**
 * hCaptcha puts its puzzle at the end of the page, where a modal `<dialog>` would cover it. So this
 * is not one, and those that are open step aside. Returns the function that brings them back.
 */
function clearTheWay(): () => void {
  const root = document.getElementById("root") as HTMLElement;
  const dialogs = [...document.querySelectorAll<HTMLDialogElement>("dialog:modal")];
  for (const dialog of dialogs) dialog.close();
  root.inert = true;
  return () => {
    root.inert = false;
    for (const dialog of dialogs) if (dialog.isConnected) dialog.showModal();
  };
}

function Prompt({ asked }: { asked: unknown }): ReactNode {
  const { captcha } = useBackend();
  const frame = useRef<HTMLDivElement>(null);
  const widget = useRef<HTMLDivElement>(null);
  const titleId = useId();
  useLayoutEffect(clearTheWay, []);
  useLayoutEffect(() => {
    frame.current?.focus();
    return captcha.render(widget.current as HTMLElement, isDark() ? "dark" : "light");
  }, [asked]);
  return (
    <div className="captcha" onKeyDown={({ key }) => key === "Escape" && captcha.cancel()}>
      <div ref={frame} className="dialog" role="dialog" aria-labelledby={titleId} tabIndex={-1}>
        <h2 id={titleId}>One quick check</h2>
        <p className="soft">This site checks that you are a person.</p>
        <div ref={widget} className="captcha-widget" />
        <Button look="quiet" onClick={() => captcha.cancel()}>Cancel</Button>
      </div>
    </div>
  );
}

export function CaptchaPrompt(): ReactNode {
  const { asked } = useStore(useBackend().captcha);
  return asked && createPortal(<Prompt asked={asked} />, document.body);
}
