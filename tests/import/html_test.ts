import assert from "node:assert/strict";
import { htmlBlocks } from "../../shared/features/html/blocks.ts";
import { declaredEncoding } from "../../shared/features/html/charset.ts";
import { sourceText } from "../../shared/features/import/source.ts";
import { readPage } from "../../shared/features/website/page.ts";
import { siteText } from "../../shared/features/website/site_text.ts";
import { BUILDER_PAGES } from "./builder_pages.ts";

const textOf = (html: string) => sourceText(htmlBlocks(html));
const pageAt = (path: string, html: string) =>
  readPage({ url: new URL(path, "https://acme.test"), html });

Deno.test("I5: Word's web page gives plain text, with its lists and without its comments", () => {
  const blocks = htmlBlocks(`<html xmlns:o="urn:office"><head><title>Notes</title>
    <!--[if gte mso 9]><xml><o:Author>Nobody</o:Author></xml><![endif]--><style>p.MsoNormal {margin:0}</style></head>
    <body><div class=WordSection1><h1>Who we are<o:p></o:p></h1>
    <p class=MsoNormal><b>Company:</b> Tide &amp;
    <span class=SpellE>Tim</span>ber<a class=msocomanchor href="#_msocom_1">[OV1]</a><br>
    Industry:&nbsp;Joinery<span style='mso-hide:all'> (check)</span></p><p class=MsoNormal><o:p>&nbsp;</o:p></p>
    <p class=MsoListParagraphCxSpFirst style='mso-list:l0 level1 lfo1'><![if !supportLists]><span
    style='font-family:Symbol'>·<span>&nbsp;&nbsp;</span></span><![endif]>Rot</p>
    <p class=MsoListParagraphCxSpLast><span>·<span>&nbsp;</span></span>Delays</p>
    <p class=MsoListParagraph><span>1.<span>&nbsp;</span></span>Survey</p>
    <p><span class=MsoPlaceholderText>Click or tap here to enter text.</span></p></div>
    <div style='mso-element:comment-list'><p>Is this right?</p></div></body></html>`);
  assert.deepEqual(blocks, [
    { kind: "heading", level: 1, text: "Who we are" },
    { kind: "paragraph", text: "Company: Tide & Timber\nIndustry: Joinery" },
    { kind: "list", ordered: false, items: ["Rot", "Delays"] },
    { kind: "list", ordered: true, items: ["Survey"] },
  ]);
});

Deno.test("I6: struck, hidden and raised text in HTML does not run into a value", () => {
  for (
    const [html, text] of [
      ["<s>£500</s><del>£700</del><ins>£900</ins>", "£900"],
      ['<span style="text-decoration: underline line-through">£500</span>£900', "£900"],
      [
        '<style>.c1{color:red}.c2{text-decoration:line-through}</style><span class="c1 c2">£500</span>£900',
        "£900",
      ],
      [
        "<style>@media print{.a{display:none}}.b{display:none}</style><i class=a>Yes</i><i class=b>No</i>",
        "Yes",
      ],
      [
        "<p hidden>No<p style='display: none'>No<p>Yes<script>a('</p>No')</script><template>No</template>",
        "Yes",
      ],
      ["£40<sup>1</sup> a month<sup><a href=#n>[2]</a></sup>", "£40 a month"],
      ["90 m<sup>2</sup> on the 1<sup>st</sup> at £9<sup>99</sup>", "90 m² on the 1st at £9.99"],
      ["2<sup>1</sup>/<sub>2</sub> days", "2 1/2 days"],
    ]
  ) assert.equal(textOf(html), text, html);
});

Deno.test("I4: HTML's tables, lists and forms keep their shape, with or without end tags", () => {
  for (
    const [html, text] of [
      [
        "<table><tr><th>Name<td><p>Sam<tr><td><p>Company<td><p>Acme</table>After",
        "Name\tSam\nCompany\tAcme\nAfter",
      ],
      ["<table><tr><td rowspan=2>A<td>B<td>C<tr><td colspan=2>D</table>", "A\tB\tC\n\tD\t"],
      ["<table><tr><td><h3>Name</h3><td>Sam</div><td>Jo</table>", "Name\tSam\tJo"],
      ["<table><tr><td>Intro<td><table><tr><td>Name<td>Sam</table></table>", "Intro\nName\tSam"],
      ["<table><tr><td><p>One<p>Two</table>", "One\nTwo"],
      ["<dl><div><dt>Name<dd>Sam</div><dt>Role<dd>Owner</dl>", "Name\tSam\nRole\tOwner"],
      ["<ul><li><p>One<ul><li>Inner</ul><li>Two</ul>", "- One\n  Inner\n- Two"],
      ["<ol><li>One</li><ul><li>a<ul><li>b</ul></ul><li>Two</ol>", "- One\n  a\n  b\n- Two"],
      [
        "<ul><li>Us<ul><li>Pains:<ul><li>a<li>b</ul></ul><li>Two</ul>",
        "- Us\n  Pains:\n  a\n  b\n- Two",
      ],
      ["<ul><li>Pains:<ul><li>a<ul><li>why</ul><li>b</ul></ul>", "- Pains:\n- a\n  why\n- b"],
      [
        "<p style='mso-list:l0 level1'>1. One<p style='mso-list:l0 level2'>o a<p style='mso-list:l0 level1'>2. Two<p>End",
        "- One\n  a\n- Two\nEnd",
      ],
      [
        "<table><tr><td>Name<td>Sam<tr><td>Cost<td><table><tr><td>May<td>£9</table></table>",
        "Name\tSam\nCost\tMay | £9",
      ],
      [
        "<p>Acme<sup>TM</sup> and Bolt<span style='vertical-align:super'>SM</span>",
        "Acme™ and Bolt℠",
      ],
      ["<pre>Name: Sam\nRole: Owner</pre>", "Name: Sam\nRole: Owner"],
      [
        "<p>Name: <input value=Sam><input type=hidden value=x><p>Size: <select><option>1<option selected>2</select>",
        "Name: Sam\nSize: 2",
      ],
      ["<h2>Title</h3><p>Text<svg><title/><text>No</text></svg>", "Title\nText"],
    ]
  ) assert.equal(textOf(html), text, html);
});

Deno.test("markup of any depth is read to its end", () => {
  for (const opener of ["<div>", "<font>", "<ul><li>", "<table><tr><td>", "<dl><dd>", "<h1>"]) {
    assert.equal(textOf(`${opener}word `.repeat(2000)).match(/word/g)?.length, 2000, opener);
  }
});

Deno.test("the encoding is the mark's, else the header's, else the page's own", () => {
  const encodingOf = (start: string, type?: string) =>
    declaredEncoding(Uint8Array.from(start, (letter) => letter.charCodeAt(0)), type);
  const meta = '<meta http-equiv=Content-Type content="text/html; charset=windows-1251">';
  assert.equal(encodingOf(meta), "windows-1251");
  assert.equal(encodingOf(meta, "text/html; charset=Shift_JIS"), "shift_jis");
  assert.equal(encodingOf(meta, "text/html; charset=nonsense"), "windows-1251");
  assert.equal(encodingOf(`\xef\xbb\xbf${meta}`, "text/html; charset=latin1"), "utf-8");
  assert.equal(encodingOf("<meta charset='utf-16'>"), "utf-8");
  assert.equal(encodingOf("<p>charset=koi8-r"), undefined);
});

for (const [builder, { html, says, hides }] of Object.entries(BUILDER_PAGES)) {
  Deno.test(`a page shaped as ${builder} makes it keeps what the business says, once, and no clutter`, () => {
    const [{ text }] = siteText([pageAt("/", html)]).pages;
    assert.deepEqual(says.filter((words) => text.split(words).length !== 2), [], text);
    assert.deepEqual(hides.filter((words) => text.includes(words)), [], text);
  });
}

Deno.test("account links, and the heading of a footer's form, are clutter", () => {
  const { blocks } = pageAt(
    "/",
    `<p>Log in | Sign up<p>Log in to see your plan<p>Dogs | Cats
    <footer><h4>Join the pack</h4> <form><input><button>Subscribe</button></form>
    <h4>Visit</h4><p>2 Mill Lane</p><a href=/p>Privacy</a> | <a href=/t>Terms</a> | <a href=/l>Log in</a></footer>`,
  );
  assert.equal(sourceText(blocks), "Log in to see your plan\nDogs | Cats\nVisit\n2 Mill Lane");
});

Deno.test("a line that pages share is kept once, but a short one stays where it is new", () => {
  const shared = "<p>Call us<p>Open all week";
  const { pages, skipped } = siteText([
    pageAt("/", `<p>Basic<p>£90<p>For one room${shared}`),
    pageAt("/more", `<p>Garden<p>£90<p>For one lawn${shared}`),
    pageAt("/same", shared),
  ]);
  assert.deepEqual(pages.map(({ text }) => text), [
    "Basic\n£90\nFor one room\nCall us\nOpen all week",
    "Garden\n£90\nFor one lawn",
  ]);
  assert.deepEqual(skipped.map(({ address }) => address), ["https://acme.test/same"]);
});

Deno.test("long pages share the import's limit, short ones stay whole, and each cut is named", () => {
  const lines = (name: string, count: number) =>
    Array.from({ length: count }, (_, at) => `<p>${name} ${at} ${"word ".repeat(20)}end`).join("");
  const { pages, skipped } = siteText([
    pageAt("/", lines("Home", 900)),
    pageAt("/short", lines("Short", 10)),
    pageAt("/long", lines("Long", 700)),
    pageAt("/tags", `${lines("Tags", 1)}${"<i></i>".repeat(30_000)}<p>Unread`),
  ]);
  const total = pages.reduce((sum, { text }) => sum + text.length, 0);
  assert.ok(total > 99_000 && total <= 100_000, String(total));
  assert.ok(pages.every(({ text }) => text.endsWith("end")));
  assert.equal(pages[1].text.split("\n").length, 10);
  assert.deepEqual(skipped.map(({ address }) => new URL(address).pathname), [
    "/",
    "/long",
    "/tags",
  ]);
  assert.match(skipped[0].reason, /only its first 49,\d{3} characters/);
});
