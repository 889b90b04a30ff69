import {
  connectionKeysResponse,
  createConnectionKeyRequest,
  newConnectionKey,
} from "../../contract/connection_keys.ts";
import { deleteResponse } from "../../contract/documents.ts";
import { userQuery } from "../../contract/requests.ts";
import { createKey, listKeys, revokeKey } from "../../operations/connection_keys.ts";
import { type Route, route } from "../http/route.ts";
import { inPerson } from "./in_person.ts";

const KEYS = "/account/keys";
const TO_MANAGE = "manage keys";

export const connectionKeyRoutes: readonly Route[] = [
  route({
    id: "listConnectionKeys",
    method: "GET",
    path: KEYS,
    summary: "List the caller's connection keys, with each one's last use",
    query: userQuery,
    response: connectionKeysResponse,
    handle: (context) => listKeys(inPerson(context, TO_MANAGE)),
  }),
  route({
    id: "createConnectionKey",
    method: "POST",
    path: KEYS,
    summary: "Make a key that opens the caller's canvases through mcp, and nothing else",
    needsLiveSession: true,
    body: createConnectionKeyRequest,
    response: newConnectionKey,
    handle: (context) => createKey(inPerson(context, TO_MANAGE), context.body.name),
  }),
  route({
    id: "revokeConnectionKey",
    method: "DELETE",
    path: `${KEYS}/{key_id}`,
    summary: "Revoke a connection key, at once and for good",
    query: userQuery,
    response: deleteResponse,
    handle: (context) => revokeKey(inPerson(context, TO_MANAGE), context.params.key_id),
  }),
];
