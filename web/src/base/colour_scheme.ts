import { readStored, writeStored } from "./storage.ts";

export const SCHEME_KEY = "dark";

const systemDark = matchMedia("(prefers-color-scheme: dark)");

export function isDark(): boolean {
  return readStored<boolean>("localStorage", SCHEME_KEY) ?? systemDark.matches;
}

function apply(): void {
  document.documentElement.dataset.scheme = isDark() ? "dark" : "light";
}

/** Choosing what the system has goes back to following the system. */
export function toggleScheme(): void {
  const dark = !isDark();
  writeStored("localStorage", SCHEME_KEY, dark === systemDark.matches ? undefined : dark);
  apply();
}

export function followScheme(): void {
  apply();
  systemDark.addEventListener("change", apply);
}
