import { customerLinkRequest, customerLinkResponse } from "../../contract/customer_link.ts";
import { userQuery } from "../../contract/requests.ts";
import { closeOwnLink, openOwnLink, readOwnLink } from "../../operations/own_link.ts";
import { type Route, route } from "../http/route.ts";

const LINK = "/canvas-tools/{doc_id}/customer-link";

export const ownLinkRoutes: readonly Route[] = [
  route({
    id: "getCustomerLink",
    method: "GET",
    path: LINK,
    summary: "Read the document's customer link, if it has one, and how many have answered",
    query: userQuery,
    response: customerLinkResponse,
    handle: (context) => readOwnLink(context, context.params.doc_id),
  }),
  route({
    id: "openCustomerLink",
    method: "POST",
    path: LINK,
    summary: "Open a link for customers unless there is one, and set its greeting",
    body: customerLinkRequest,
    response: customerLinkResponse,
    handle: (context) => openOwnLink(context, context.params.doc_id, context.body),
  }),
  route({
    id: "closeCustomerLink",
    method: "DELETE",
    path: LINK,
    summary: "Close the customer link for good, and keep its answers",
    query: userQuery,
    response: customerLinkResponse,
    handle: (context) => closeOwnLink(context, context.params.doc_id),
  }),
];
