import { Copy } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { Button } from "./button.tsx";
import { toast } from "./toasts.tsx";

async function copy(text: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    toast("Copied.");
  } catch {
    toast("This browser would not copy it. Select the text, and copy it yourself.", "error");
  }
}

export function CopyButton(
  { text, children = "Copy", ...props }: ComponentProps<typeof Button> & { text: string },
): ReactNode {
  return <Button icon={Copy} {...props} onClick={() => copy(text)}>{children}</Button>;
}
