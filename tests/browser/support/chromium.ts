import { existsSync, statfsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { type Browser, chromium } from "playwright-core";
import { findOnPath } from "../../support/programs.ts";

// The headless shell is the same engine with no browser around it, and takes a fifth less CPU time.
const NAMES = [
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
];
const USUAL_PLACES = [
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

const UNWANTED_FEATURES = [
  // Each window would draw an unseen address bar, which costs more than most tests do.
  "WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,InitialWebUI,WebUIReloadButton",
  "PreloadTopChromeWebUI,SpareRendererForSitePerProcess",
  // Defences against hostile pages, and housekeeping for a browser that runs for days.
  "PartitionAllocBackupRefPtr,PartitionAllocSchedulerLoopQuarantine,PartitionAllocMemoryReclaimer",
  // This list takes the place of Playwright's, which has these.
  "AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,HttpsUpgrades,PaintHolding",
  "LensOverlay,MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,Translate",
];

// A page lives for seconds, so optimising its scripts costs more than it saves, but for the hottest.
const V8_FLAGS = [
  "--invocation-count-for-maglev=10000 --invocation-count-for-turbofan=100000",
  "--no-concurrent-sparkplug --single-threaded-gc --min-semi-space-size=16",
];
const SHARED_MEMORY_BYTES = 2 ** 30;

/** Playwright keeps shared memory on disk, because a container's /dev/shm is often tiny. */
function hasRoomInMemory() {
  if (!existsSync("/dev/shm")) return false;
  const { bavail, bsize } = statfsSync("/dev/shm");
  return bavail * bsize >= SHARED_MEMORY_BYTES;
}

/** The browser named by CHROMIUM_PATH, or one on this machine, or else Playwright's own. */
export function findChromium() {
  return Deno.env.get("CHROMIUM_PATH") || findOnPath(...NAMES) ||
    [...USUAL_PLACES, chromium.executablePath()].find(existsSync);
}

export async function installChromium() {
  const home = dirname(createRequire(import.meta.url).resolve("playwright-core/package.json"));
  const args = ["run", "-A", join(home, "cli.js"), "install", "--no-shell", "chromium"];
  await new Deno.Command(Deno.execPath(), { args }).spawn().status;
}

export function launchChromium(): Promise<Browser> {
  const executablePath = findChromium();
  if (!executablePath) throw new Error("There is no Chromium. Install it, or set CHROMIUM_PATH");
  const args = [
    "--disable-gpu",
    "--disable-quic",
    "--font-render-hinting=none",
    `--js-flags=${V8_FLAGS.join(" ")}`,
    `--disable-features=${UNWANTED_FEATURES.join()}`,
  ];
  const ignoreDefaultArgs = hasRoomInMemory() ? ["--disable-dev-shm-usage"] : [];
  return chromium.launch({ executablePath, args, ignoreDefaultArgs });
}
