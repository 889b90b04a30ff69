import { readStored, writeStored } from "./storage.ts";

const systemDark = matchMedia("(prefers-color-scheme: dark)");

export function isDark(): boolean {
  return readStored<boolean>("localStorage", "dark") ?? systemDark.matches;
}

function apply(): void {
  document.documentElement.dataset.scheme = isDark() ? "dark" : "light";
}

/** Choosing what the system has goes back to following the system. */
export function toggleScheme(): void {
  const dark = !isDark();
  writeStored("localStorage", "dark", dark === systemDark.matches ? undefined : dark);
  apply();
}

export function followScheme(): void {
  apply();
  systemDark.addEventListener("change", apply);
}
