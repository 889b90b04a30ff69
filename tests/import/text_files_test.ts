/** Encodings, captions and refusals. The people in the files are invented. */
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { decodeText } from "../../shared/features/import/decode.ts";
import { spokenText } from "../../shared/features/import/transcript.ts";
import { openDocumentOf, paragraph, read, wordOf, wordParts, zipOf } from "./make/office.ts";

/** The platform only decodes these, so each character's bytes are found by trying. */
function encoded(text: string, encoding: string) {
  const decoder = new TextDecoder(encoding);
  const codes = new Map<string, number[]>();
  for (let code = /^(shift|gbk|big5|euc)/.test(encoding) ? 0xfefe : 0xff; code > 0; code--) {
    const bytes = code > 0xff ? [code >> 8, code & 0xff] : [code];
    codes.set(decoder.decode(Uint8Array.from(bytes)), bytes);
  }
  return Uint8Array.from([...text].flatMap((character) => codes.get(character)!));
}

Deno.test("I8: a file in an older encoding is read, with a warning that names it", async () => {
  for (
    const [encoding, title, text] of [
      ["windows-1251", "Windows-1251", "Company: Булочная на углу\n"],
      ["windows-1251", "Windows-1251", `${"Plain notes in English.\n".repeat(9000)}Name: Юля`],
      ["koi8-r", "KOI8-R", "Company: Булочная на углу"],
      ["shift_jis", "Shift JIS", "Company: 有限会社ひまわり"],
      ["gbk", "GBK", "Company: 阳光面包有限公司"],
      ["big5", "Big5", "Company: 陽光麵包有限公司"],
      ["euc-kr", "EUC-KR", "Name: 김민수"],
      ["windows-1250", "Windows-1250", "Name: Jiří Dvořák"],
      ["windows-1250", "Windows-1250", "Name: Paweł Kowalski"],
      ...["Ana Petrović", "Gdańsk", "Bucureşti", "900 Kč", "900 zł"].map((
        text,
      ) => ["windows-1250", "Windows-125", `Notes: ${text}`]),
      ["windows-1253", "Windows-1253", "Company: Αρτοποιείο Αθηνά"],
      ["windows-1254", "Windows-1254", "Name: Ayşe Yılmaz"],
      ["windows-1255", "Windows-1255", "Company: מאפיית שלום"],
      ["windows-1256", "Windows-1256", "Company: مخبز السلام"],
      ["macintosh", "Mac Roman", "Pain: the café doesn’t get paid"],
    ]
  ) {
    const result = await read(encoded(text, encoding));
    assert.equal(result.text, text);
    assert.ok(result.warning.includes(title), result.warning);
  }
});

Deno.test("I8: short Western notes are not taken for anything else", async () => {
  for (
    const text of [
      "Cost: £900",
      "Café Roma",
      "Zoë",
      "José Muñoz",
      "Größe",
      "Città: è così",
      "Søren",
      "It’s “fine” – €40…",
      "40m², 20°C",
    ]
  ) assert.deepEqual(await read(encoded(text, "windows-1252")), { text });
});

Deno.test("I8: a page's own word for its encoding is taken, and damaged UTF-8 is named", async () => {
  const page = encoded('<html><meta charset="iso-8859-5"><p>Юля', "iso-8859-5");
  assert.equal((await read(page)).text, "Юля");
  const cut = await read(
    Buffer.from("Company: Булочная на углу, хлеб и пироги для кафе и ресторанов").subarray(0, -1),
  );
  assert.match(cut.text, /^Company: Булочная/);
  assert.match(cut.warning, /damaged/);
});

Deno.test("I8: settings in another encoding are refused, unless only a comment is", () => {
  assert.throws(() => decodeText(encoded("TITLE=Булочная", "windows-1251")), /Save it as UTF-8/);
  assert.match(decodeText(encoded("# Булочная\nPORT=1", "windows-1251")), /\nPORT=1$/);
  assert.equal(decodeText(encoded("TITLE=Café Šimon", "windows-1252")), "TITLE=Café Šimon");
});

const cues = (...texts) =>
  texts.map((text, at) => `${at + 1}\n00:00:0${at % 9},000 --> 00:00:09,000\n${text}\n`).join("\n");
const vtt = (...texts) => `WEBVTT\nKind: captions\n\n${cues(...texts).replaceAll(",000", ".000")}`;

Deno.test("I9: captions are read as turns, with no timings, ids or tags", async () => {
  const teams =
    "\ufeffWEBVTT\r\n\r\nNOTE made by a machine\r\n\r\nSTYLE\r\n::cue { color: red }\r\n\r\n" +
    "intro/1-0\r\n00:01.000 --> 00:02.000 align:start\r\n<v Jones, Sam>We keep\r\nthe books</v>\r\n\r\n" +
    "intro/2-0\r\n00:02.000 --> 00:03.000\r\n<v.loud Jones, Sam>for <i>cafes</i> &amp; bars.</v> <v Ana>Why?";
  assert.deepEqual(await read(teams), {
    text: "Jones, Sam: We keep the books for cafes & bars.\nAna: Why?",
  });
  for (
    const [file, expected] of [
      [
        cues("Sam: Yes.", "Sam: Yes.", "It costs", "900", "ana li: No."),
        "Sam: Yes. Yes. It costs 900\nana li: No.",
      ],
      [
        cues('{\\an8}<font color="red">Under <5 staff,</font>\nover >2 sites.', "- Who?\n- Us."),
        "Under <5 staff, over >2 sites.\nWho?\nUs.",
      ],
      [cues("Company: Acme\nPain 1 cost: £900"), "Company: Acme\nPain 1 cost: £900"],
      [
        cues("Sam Jones\nWe count", "Sam Jones\nstock.", "Ana\nGood."),
        "Sam Jones: We count stock.\nAna: Good.",
      ],
      [cues("私たちは", "パン屋です。"), "私たちはパン屋です。"],
      [
        `Call with Sam\nFriday\n\n${cues("One", "two", "three.")}\nPrice: £900`,
        "Call with Sam\nFriday\nOne two three.\nPrice: £900",
      ],
    ]
  ) assert.equal(spokenText(file), expected);
  const inWord = wordOf(
    cues("Sam: We count", "Sam: stock.").split("\n").map((line) => paragraph(line)).join(""),
  );
  assert.deepEqual(await read(inWord), { text: "Sam: We count stock." });
});

Deno.test("I9: rolling captions say each thing once", () => {
  const scrolling = vtt(
    " \nwe<00:00:00.500><c> keep</c>",
    "we keep\n ",
    "we keep\nthe books",
    "the books",
    "the books\nfor cafes",
  );
  assert.equal(spokenText(scrolling), "we keep the books for cafes");
  assert.equal(spokenText(vtt("We", "We keep", "We keep the books.")), "We keep the books.");
});

Deno.test("I9: notes with arrows or times in them are not captions", () => {
  for (
    const text of [
      "Leads --> sales",
      "9:00 --> 10:00 call\n10:00 --> 11:00 books\n11:00 --> 12:00 lunch",
      "WEBVTT is a format",
    ]
  ) {
    assert.equal(spokenText(text), undefined);
  }
});

/** Has the directory say that every part unpacks to 100 bytes. */
function lying(zip: Uint8Array) {
  const bytes = Buffer.from(zip);
  for (let at = -1; (at = bytes.indexOf("PK\x01\x02", at + 1)) >= 0;) {
    bytes.writeUInt32LE(100, at + 24);
  }
  return bytes;
}

Deno.test("I9: a zip that unpacks past the limit is refused, whatever its directory claims", async () => {
  const swollen = (...sizes) =>
    zipOf({
      ...wordParts(paragraph("Acme")),
      ...Object.fromEntries(sizes.map((size, at) => [`word/${at}.xml`, new Uint8Array(size)])),
    }, { level: 1 });
  for (const [zip, limit] of [[swollen(30_000_001), 30], [swollen(26e6, 26e6, 26e6, 26e6), 100]]) {
    for (const file of [zip, lying(zip)]) {
      await assert.rejects(read(file), RegExp(`unpacks to more than ${limit} MB`));
    }
  }
});

Deno.test("I9: each kind of file that cannot be read is refused by its name", async () => {
  const compound = (stream) =>
    Buffer.concat([Buffer.from("d0cf11e0a1b11ae1", "hex"), Buffer.from(stream, "utf16le")]);
  const changed = Buffer.from(zipOf(wordParts(paragraph("£900")), { level: 0 }));
  changed.write("£500", changed.indexOf("£900"));
  const manifest = { "META-INF/manifest.xml": "<manifest><encryption-data/></manifest>" };
  for (
    const [file, reason] of [
      [compound("WordDocument"), /old Word file \(\.doc\)/],
      [compound("Workbook"), /old Excel file \(\.xls\)/],
      [compound("PowerPoint Document"), /old PowerPoint file \(\.ppt\)/],
      [compound("EncryptedPackage"), /locked with a password/],
      [openDocumentOf("text", "", "", manifest), /locked with a password/],
      [zipOf({ "Index/Document.iwa": "x" }), /Pages, Keynote or Numbers/],
      [zipOf({ "[Content_Types].xml": "<Types/>", "xl/workbook.bin": "x" }), /binary Excel/],
      [zipOf({ "word/document.xml": "<document/>" }), /document is damaged/],
      [changed, /Word file is damaged/],
      [openDocumentOf("text", "<text:p>"), /damaged/],
      [Buffer.from("89504e470d0a1a0a", "hex"), /picture/],
      [Buffer.from("ffd8ffe000104a464946", "hex"), /picture/],
      ['<?xml version="1.0"?>\n<svg></svg>', /picture/],
      ["\0\0\0 ftypM4A ", /recording/],
      [Buffer.from("1f8b0800", "hex"), /archive/],
      ['<?xml version="1.0"?><?mso-application progid="Word.Document"?><a/>', /saved as XML/],
      [Uint8Array.from({ length: 500 }, (_, at) => at * 37), /not a text file/],
    ]
  ) {
    await assert.rejects(
      read(file, "notes.docx"),
      ({ message }) => reason.test(message) && !/unzip/i.test(message),
    );
  }
  await assert.rejects(
    read(zipOf({ "notes.docx": wordOf(paragraph("Acme")) })),
    /zip file, not a document/,
  );
});

Deno.test("I7: a PDF is known with other bytes before it", async () => {
  await assert.rejects(read("HTTP/1.1 200 OK\r\n\r\n%PDF-1.7\n1 0 obj\n"), /PDF is damaged/);
});
