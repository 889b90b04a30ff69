/** The Word file. It runs in a browser and under Deno. */
import { Document, HeadingLevel, LevelFormat, Packer, Paragraph, TextRun } from "docx";
import type { ILevelsOptions, IParagraphOptions, IStylesOptions } from "docx";
import type { Block } from "../../../../shared/contract/import.ts";
import type { PublicDefinition } from "../../../../shared/definition/definition.ts";
import { outlineOf } from "../../../../shared/features/export/outline.ts";
import type { Snapshot } from "../../../../shared/features/export/snapshot.ts";

const HEADINGS = [HeadingLevel.HEADING_1, HeadingLevel.HEADING_2, HeadingLevel.HEADING_3];
const STARTS_RIGHT_TO_LEFT =
  /^\P{L}*[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]/u;

// Sizes are in half-points, and spacing in twentieths of a point.
const STYLES: IStylesOptions = {
  default: {
    document: {
      run: { font: "Calibri", size: 22, color: "1F2A2A" },
      paragraph: { spacing: { after: 80, line: 264 } },
    },
    heading1: {
      run: { font: "Georgia", size: 52, color: "124C45" },
      paragraph: { keepNext: true, outlineLevel: 0, spacing: { after: 120 } },
    },
    heading2: {
      run: { font: "Georgia", size: 32, color: "0F6157" },
      paragraph: { keepNext: true, outlineLevel: 1, spacing: { before: 400, after: 60 } },
    },
    heading3: {
      run: { font: "Calibri", size: 19, bold: true, color: "566363" },
      paragraph: { keepNext: true, outlineLevel: 2, spacing: { before: 140, after: 20 } },
    },
  },
};

/** Word refuses a file that holds a character which XML forbids. Page breaks become spaces. */
function legalInXml(text: string): string {
  return text.toWellFormed()
    .replace(/[\v\f]/g, " ")
    .replace(/[^\t\n\r -\ufffd\u{10000}-\u{10ffff}]/gu, "");
}

function paragraphOf(text: string, options: IParagraphOptions = {}): Paragraph {
  const rightToLeft = STARTS_RIGHT_TO_LEFT.test(text) || undefined;
  const children = [new TextRun({ text: legalInXml(text), rightToLeft })];
  return new Paragraph({ ...options, bidirectional: rightToLeft, children });
}

function paragraphsOf(block: Block, position: number): Paragraph[] {
  switch (block.kind) {
    case "heading":
      return [paragraphOf(block.text, { heading: HEADINGS[block.level - 1] })];
    case "paragraph":
      return [paragraphOf(block.text)];
    case "list": {
      // Each list is its own instance, so that its numbers start at 1.
      const reference = block.ordered ? "numbers" : "bullets";
      const numbering = { reference, level: 0, instance: position };
      return block.items.map((item) => paragraphOf(item, { numbering }));
    }
  }
}

function listLevels(format: ILevelsOptions["format"], text: string): ILevelsOptions[] {
  return [{
    level: 0,
    format,
    text,
    style: { paragraph: { indent: { left: 400, hanging: 400 } } },
  }];
}

export async function toWord(
  definition: PublicDefinition,
  snapshot: Snapshot,
): Promise<Uint8Array<ArrayBuffer>> {
  const document = new Document({
    title: legalInXml(snapshot.title),
    creator: definition.title,
    lastModifiedBy: definition.title,
    styles: STYLES,
    numbering: {
      config: [
        { reference: "numbers", levels: listLevels(LevelFormat.DECIMAL, "%1.") },
        { reference: "bullets", levels: listLevels(LevelFormat.BULLET, "•") },
      ],
    },
    sections: [{ children: outlineOf(definition, snapshot).flat().flatMap(paragraphsOf) }],
  });
  return new Uint8Array(await Packer.toArrayBuffer(document));
}
