import type { ComponentProps, ReactNode } from "react";
import { Store, useStore } from "./store.ts";

interface Move {
  replace?: boolean;
  state?: object;
}

const address = new Store({ path: location.pathname });
addEventListener("popstate", () => address.set({ path: location.pathname }));

/** `state` is for the next screen, in `history.state`. */
export function navigate(path: string, { replace, state }: Move = {}): void {
  if (path === address.state.path) return;
  history[replace ? "replaceState" : "pushState"](state ?? null, "", path);
  address.set({ path: location.pathname });
}

export function usePathSegments(): string[] {
  return useStore(address).path.split("/").filter((segment) => segment);
}

export function Link({ onClick, ...props }: ComponentProps<"a"> & { href: string }): ReactNode {
  return (
    <a
      {...props}
      onClick={(event) => {
        if (event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
        event.preventDefault();
        navigate(props.href);
        onClick?.(event);
      }}
    />
  );
}
