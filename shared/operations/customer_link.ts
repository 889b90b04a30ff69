/** What anyone who has a customer link's token may do. */
import { ApiError } from "../base/errors.ts";
import type { AnswerReceived, CustomerPage } from "../contract/customer_link.ts";
import { LINK_IS_FULL } from "../contract/customer_link_limits.ts";
import { answerWrite, type GivenAnswer } from "../features/customer_link/answer.ts";
import { askedGroups, NO_PAGE, pageOf } from "../features/customer_link/page.ts";
import { signerWith } from "../features/customer_link/signer.ts";
import { admitAnswer, loadPage, saveAnswer } from "../store/customer_links.ts";
import { findCanvasType, openCanvas } from "./canvas_types.ts";
import type { Context } from "./context.ts";

export async function readPage({ rpc }: Context, token: string): Promise<CustomerPage> {
  const { page } = await loadPage(rpc, token);
  if (!page || !findCanvasType(page.agent_id)) return NO_PAGE;
  const { definition, sections } = openCanvas(page);
  return await pageOf(definition, sections, page.greeting, await signerWith(page.secret));
}

export async function takeAnswer(
  { rpc }: Context,
  token: string,
  answer: GivenAnswer,
): Promise<AnswerReceived> {
  const { agent_id, secret } = await admitAnswer(rpc, token);
  const definition = findCanvasType(agent_id);
  if (!definition) {
    throw new ApiError("too_large", "This link is not taking answers", { limit: LINK_IS_FULL });
  }
  const write = await answerWrite(askedGroups(definition), answer, await signerWith(secret));
  return await saveAnswer(rpc, token, write);
}
