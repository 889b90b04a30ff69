import { extname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { allowingCaptcha } from "../../web/captcha.ts";
import type { CaptchaConfig } from "../../web/src/base/config.ts";
import { fromBuildCache, listFiles } from "./build_cache.ts";
import { PROJECT_DIR } from "./paths.ts";
import { runDeno } from "./run_deno.ts";
import { StartupError } from "./startup_error.ts";

const BUILDER = join(PROJECT_DIR, "web", "build.ts");

const CONTENT_TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".txt": "text/plain; charset=utf-8",
  ".json": "application/json",
  ".webmanifest": "application/manifest+json",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".ico": "image/x-icon",
  ".woff2": "font/woff2",
};

/** Builds the web app in a process of its own, which takes Vite's memory and globals with it. */
async function buildWorkspaceInto(outDir: string): Promise<void> {
  const script = `
    const { buildWorkspace } = await import(Deno.args[0]);
    await buildWorkspace(Deno.args[1]);
    Deno.exit(0);`;
  const args = ["eval", script, pathToFileURL(BUILDER).href, outDir];
  const { success, stderr } = await runDeno(args);
  if (!success) throw new StartupError(`The workspace did not build:\n${stderr}`);
}

/** A dot in an address need not make it a file: a link often takes its sentence's full stop along. */
function isPage(request: Request, pathname: string): boolean {
  if (pathname.startsWith("/assets/")) return false;
  const wantsHtml = request.headers.get("accept")?.includes("text/html") ?? false;
  return wantsHtml || !extname(pathname) || pathname.startsWith("/shared/");
}

/** Serves the built web app from memory, building it first if its sources have changed. */
export async function loadWorkspace(
  log: (line: string) => void,
  captchaInUse: () => CaptchaConfig | undefined,
): Promise<(request: Request) => Response | undefined> {
  const files = await fromBuildCache({
    name: "workspace",
    sources: ["web", "shared", "deno.json"].map((path) => join(PROJECT_DIR, path)),
    build(outDir) {
      log("Building the workspace…");
      return buildWorkspaceInto(outDir);
    },
    read: (dir) =>
      new Map(listFiles(dir).map((file) => [`/${file}`, Deno.readFileSync(join(dir, file))])),
  });

  return (request) => {
    if (request.method !== "GET" && request.method !== "HEAD") return undefined;
    const { pathname } = new URL(request.url);
    const path = !files.has(pathname) && isPage(request, pathname) ? "/index.html" : pathname;
    const built = files.get(path);
    const captcha = path === "/index.html" && captchaInUse();
    const file = captcha ? allowingCaptcha(new TextDecoder().decode(built), captcha) : built;
    if (!file) return undefined;
    const isHashed = path.startsWith("/assets/");
    return new Response(file, {
      headers: {
        "content-type": CONTENT_TYPES[extname(path)] ?? "application/octet-stream",
        "cache-control": isHashed ? "public, max-age=31536000, immutable" : "no-cache",
        "x-content-type-options": "nosniff",
      },
    });
  };
}
