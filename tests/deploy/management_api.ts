import { dirname, join } from "node:path";
import { temporaryFolder } from "../support/process.ts";

export const PROJECT_REF = "abcdefghijklmnopqrst";

export interface Upload {
  metadata: { entrypoint_path: string; import_map_path?: string; verify_jwt?: boolean };
  files: File[];
}

/** A loopback stand-in for Supabase's management API, which keeps what the real CLI sends it. */
export async function startManagementApi() {
  const home = await temporaryFolder();
  const uploads = new Map<string, Upload>();
  const secrets: Record<string, string> = {};

  async function receiveFunction(request: Request, slug: string) {
    const form = await request.formData();
    const metadata = JSON.parse(form.get("metadata") as string);
    uploads.set(slug, { metadata, files: form.getAll("file") as File[] });
    const described = { id: slug, slug, name: slug, status: "ACTIVE", version: 1, ...metadata };
    return Response.json(described, { status: 201 });
  }

  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    const url = new URL(request.url);
    const route = `${request.method} ${url.pathname.replace(`/projects/${PROJECT_REF}`, "")}`;
    switch (route) {
      case "GET /v1/functions":
        return Response.json([]);
      case "POST /v1/functions/deploy":
        return receiveFunction(request, url.searchParams.get("slug")!);
      case "PUT /v1/functions":
        return Response.json({ functions: await request.json() });
      case "POST /v1/secrets":
        for (const { name, value } of await request.json()) secrets[name] = value;
        return new Response(null, { status: 201 });
      default:
        return Response.json({ message: `The mock has no ${route}` }, { status: 404 });
    }
  });

  const api_url = `http://127.0.0.1:${server.addr.port}`;
  const profile = join(home.path, "profile.json");
  await Deno.writeTextFile(
    profile,
    JSON.stringify({ name: "mock", api_url, dashboard_url: api_url, project_host: "localhost" }),
  );
  return {
    uploads,
    secrets,
    /** Points the CLI here, and away from the user's own sign-in. */
    env: {
      SUPABASE_PROFILE: profile,
      SUPABASE_HOME: home.path,
      SUPABASE_NO_KEYRING: "1",
      SUPABASE_ACCESS_TOKEN: `sbp_${"0".repeat(40)}`,
    },
    /** Lays the uploaded files out under `dir`, as the runtime would find them. */
    async unpack(dir: string) {
      for (const file of [...uploads.values()].flatMap((upload) => upload.files)) {
        await Deno.mkdir(dirname(join(dir, file.name)), { recursive: true });
        await Deno.writeFile(join(dir, file.name), await file.bytes());
      }
    },
    async [Symbol.asyncDispose]() {
      await server.shutdown();
      await home[Symbol.asyncDispose]();
    },
  };
}
