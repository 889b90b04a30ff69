/** How a reply's Markdown is read. It needs no browser. */
import assert from "node:assert/strict";
import * as fc from "fast-check";
import { escapeLiteral, escapeMarkdown } from "../../shared/base/text/escape.ts";
import { markdownTokens } from "../../web/src/views/chat/markdown_tokens.ts";
import { check } from "../support/property.ts";

/** The text, with a tag around whatever is styled. */
function tagged(tokens): string {
  return tokens.map(({ type, tokens, text }) => {
    const inside = tokens ? tagged(tokens) : text;
    return ["paragraph", "text", "escape"].includes(type) ? inside : `<${type}>${inside}</${type}>`;
  }).join("");
}

const read = (markdown: string) => tagged(markdownTokens(markdown));

Deno.test("S6: ranges, products, footnote stars and names stay text", () => {
  for (
    const text of [
      "5~7 days and 10~20 calls",
      "About ~5 days, or 7~ at worst",
      "~£40~£60 an hour",
      "3日~5日と10件~20件",
      "5~~7 and 10~~20",
      "3*4 and 2*5",
      "3 * 4 and 2 * 5",
      "2**8 and 3**2",
      "price*hours or rate*days",
      "(a+b)*2 and 3*(c+d)",
      "10%*£40 and 20%*£50",
      "5個*3と2個*4",
      "A 5* hotel and a 4* review",
      "From £5*, or £9* with delivery",
      "Send *.pdf or *.docx from files/*",
      "first_name and last_name",
      "顧客_名前_住所",
      "商品_(A)と商品_(B)",
      "Open __init__.py",
      "I help ___ to ___.",
      "2024. That was the year",
    ]
  ) assert.equal(read(text), text);
});

Deno.test("S6: emphasis that is meant is shown, in any script", () => {
  for (
    const [markdown, shown] of [
      ["**「毎日の廃棄」**について", "<strong>「毎日の廃棄」</strong>について"],
      ["これは**重要です。**次に", "これは<strong>重要です。</strong>次に"],
      ["请看**“痛点”**部分", "请看<strong>“痛点”</strong>部分"],
      ["**고객(사장님)**은", "<strong>고객(사장님)</strong>은"],
      ["約**3日**です", "約<strong>3日</strong>です"],
      ["これは*強調*です", "これは<em>強調</em>です"],
      ["**A**ttract, *then* _keep_", "<strong>A</strong>ttract, <em>then</em> <em>keep</em>"],
      ["***Both*** and __bold__", "<em><strong>Both</strong></em> and <strong>bold</strong>"],
      [
        "**Note:**text, **Why?**2 **b**",
        "<strong>Note:</strong>text, <strong>Why?</strong>2 <strong>b</strong>",
      ],
      ["~~£500~~ £800", "<del>£500</del> £800"],
      ["**3*4** is *5~7 and 2*5*", "<strong>3*4</strong> is <em>5~7 and 2*5</em>"],
      ["*10* or **5**x", "<em>10</em> or <strong>5</strong>x"],
      ["`3*4 ~a~`", "<codespan>3*4 ~a~</codespan>"],
    ]
  ) assert.equal(read(markdown), shown);
});

Deno.test("S6: an owner's words read back as they were typed, bare or in bold", async () => {
  const piece = fc.constantFrom(..."*~_`\\[]()<&.3aé日「」。 ", "**", "~~", "__");
  const words = fc.array(piece, { minLength: 1, maxLength: 12 }).map((all) => all.join("").trim());
  await check(
    fc.property(words.filter(Boolean), (text) => {
      assert.equal(read(`Says ${escapeMarkdown(text)}`), `Says ${text}`);
      assert.equal(read(`On **${escapeLiteral(text)}**.`), `On <strong>${text}</strong>.`);
    }),
    3000,
  );
});
