import { ApiError } from "../../base/errors.ts";
import { accountResponse, adoptRequest, adoptResponse } from "../../contract/account.ts";
import { deleteResponse } from "../../contract/documents.ts";
import { userQuery } from "../../contract/requests.ts";
import { adoptGuest, deleteAccount, readAccount } from "../../operations/account.ts";
import { exportAccount } from "../../operations/export_account.ts";
import { type Route, route, type RouteContext } from "../http/route.ts";
import { streamedDownload } from "../http/streamed_download.ts";

const ZIP = "application/zip";

/** Not a 401, which would tell a client that the account's own session had ended. */
async function provenGuest({ trusted, userOf }: RouteContext, token: string): Promise<string> {
  if (trusted) {
    throw new ApiError("forbidden", "A move needs the account's access token, not the secret key");
  }
  const guestId = await userOf(token);
  if (guestId) return guestId;
  throw new ApiError("forbidden", "guest_token is not a valid access token, or has expired");
}

export const accountRoutes: readonly Route[] = [
  route({
    id: "getAccount",
    method: "GET",
    path: "/account",
    summary: "Read how much the caller has stored, and the quota",
    query: userQuery,
    response: accountResponse,
    handle: readAccount,
  }),
  route({
    id: "adoptGuest",
    method: "POST",
    path: "/account/adopt",
    summary: "Move all that a guest has to the caller's account, and delete the guest",
    body: adoptRequest,
    response: adoptResponse,
    handle: async (context) =>
      await adoptGuest(context, await provenGuest(context, context.body.guest_token)),
  }),
  route({
    id: "exportAccount",
    method: "GET",
    path: "/account/export",
    summary: "Download all that the caller has stored, as a zip file",
    query: userQuery,
    produces: [ZIP],
    handle: async (context) => {
      const { name, pieces } = await exportAccount(context);
      return streamedDownload(name, ZIP, pieces);
    },
  }),
  route({
    id: "deleteAccount",
    method: "DELETE",
    path: "/account",
    summary: "Delete the caller and all that they hold",
    query: userQuery,
    response: deleteResponse,
    handle: deleteAccount,
  }),
];
