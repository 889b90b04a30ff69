import { answerReceived, customerAnswer, customerPage } from "../../contract/customer_link.ts";
import { CUSTOMER_LINK_LIMITS } from "../../contract/customer_link_limits.ts";
import { readPage, takeAnswer } from "../../operations/customer_link.ts";
import { type Route, route } from "../http/route.ts";

const LINK = "/customer-link/{token}";

export const customerLinkRoutes: readonly Route[] = [
  route({
    id: "readCustomerPage",
    method: "GET",
    path: LINK,
    summary: "Read what a customer link asks",
    access: "public",
    response: customerPage,
    handle: (context) => readPage(context, context.params.token),
  }),
  route({
    id: "answerCustomerPage",
    method: "POST",
    path: LINK,
    summary: "Send one customer's answers",
    access: "public",
    body: customerAnswer,
    bodyBytes: CUSTOMER_LINK_LIMITS.answer_bytes,
    response: answerReceived,
    handle: (context) => takeAnswer(context, context.params.token, context.body),
  }),
];
