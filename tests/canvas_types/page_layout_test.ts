import assert from "node:assert/strict";
import { socialPitch } from "../../shared/canvases/social_pitch/mod.ts";
import { valueCanvas } from "../../shared/canvases/value_canvas/mod.ts";
import { pageIsScript, pageReferences, spokenPart } from "../../shared/definition/page.ts";
import { parseDefinitions } from "../../shared/definition/parse.ts";
import { compose } from "../../shared/definition/prose.ts";

const withBlocks = (...blocks: unknown[]) =>
  parseDefinitions({ valueCanvas, changed: { ...socialPitch, page: { blocks } } })[1];

const FAME = { section: "fame", fields: ["claim"] };
const AIM = { section: "aim", fields: ["focus"] };
const GAME = { section: "game", fields: ["change"] };

Deno.test("a layout names its fields at every depth", () => {
  const { page } = withBlocks(
    { style: "card", section: "name", fields: ["owner", "role"] },
    { style: "crossing", from: [FAME], over: AIM, to: [GAME] },
    { style: "path", blocks: [AIM, FAME] },
  );
  assert.deepEqual(pageReferences(page).map(({ key, path }) => `${path.join(".")} ${key}`), [
    "blocks.0 name.owner",
    "blocks.0 name.role",
    "blocks.1.from.0 fame.claim",
    "blocks.1.over aim.focus",
    "blocks.1.to.0 game.change",
    "blocks.2.blocks.0 aim.focus",
    "blocks.2.blocks.1 fame.claim",
  ]);
});

Deno.test("a mistake in a layout is refused with its place and cause", () => {
  const mistakes: [unknown, RegExp][] = [
    [{ section: "fame" }, /blocks\[0\]\.fields: is required/],
    [{ ...FAME, fields: ["claim", "claim"] }, /fields: has a field twice/],
    [{ ...FAME, headline: "owner" }, /headline: must be one of the block's fields/],
    [{ ...FAME, labels: { clam: "Known for" } }, /labels\.clam: must be one of/],
    [{ ...FAME, spoken: true, labels: { claim: "Known for" } }, /labels\.claim: .*no label/],
    [{ ...FAME, style: "banner", labels: { claim: "Known for" } }, /labels: .*no label/],
    [{ ...FAME, style: "poster" }, /blocks\[0\]\.style: .*banner/],
    [{ ...FAME, colour: "gold" }, /colour/],
    [{ style: "columns", blocks: Array(5).fill(FAME) }, /more than the 4 columns/],
    [{ style: "beats", blocks: [AIM, { ...FAME, style: "card" }] }, /blocks\[1\]: .*style/],
    [{ style: "crossing", from: [FAME, AIM], over: AIM, to: [GAME] }, /to: must have as many/],
    [
      { style: "path", blocks: [AIM, { ...FAME, fields: ["clam"] }] },
      /page\.blocks\[0\]\.blocks\[1\]: there is no field "fame\.clam"/,
    ],
  ];
  for (const [block, message] of mistakes) assert.throws(() => withBlocks(block), message);
});

Deno.test("a page is its script only if it says all of it, once and in order", () => {
  const { blocks } = socialPitch.page.blocks.find((row) => "blocks" in row);
  const isScript = (blocks: unknown[]) => pageIsScript(withBlocks({ style: "beats", blocks }));
  assert.deepEqual(
    [blocks, blocks.slice(1), blocks.toReversed(), [...blocks, blocks[0]]].map(isScript),
    [true, false, false, false],
  );
});

Deno.test("a spoken block uses the script's words, and plain sentences where there are none", () => {
  const block = { section: "name", fields: ["owner", "company"], spoken: true };
  const scripted = withBlocks(block);
  const fields = { name: { owner: "Jo", company: "Proof & Margin" } };
  assert.deepEqual(
    [scripted, { ...scripted, script: undefined }]
      .map((definition) => compose(definition, spokenPart(definition, block), fields)),
    ["I'm Jo, from Proof & Margin.", "Jo. Proof & Margin."],
  );
});
