/**
 * Finds where a file names a section. An id that is no word ("pain_1", "icp") is found anywhere. An
 * everyday word ("prize") is found wherever code would use it, and is free in prose.
 */

export interface CanvasIds {
  id: string;
  sections: readonly { id: string; fields: readonly { id: string }[] }[];
}

export interface Sighting {
  line: number;
  /** The id, or for "pain_1" and its like, "pain". */
  word: string;
  /** What it was found in: a string, a name, a class or a pattern. */
  text: string;
}

/** These also name things that have nothing to do with a canvas, so a variable may be called so. */
const PROGRAMMERS_WORDS = new Set(["name", "same", "theme", "mistakes"]);
/** What a variable that is keyed by section id is called. */
const CANVAS_DATA = /(?:canvas|sections|fields|answers|values)\??$/i;

const isCoined = (id: string) => id.includes("_") || id === "icp";
const familyOf = (id: string) => id.replace(/_\d+$/, "");

/** "deepFear", "DEEP_FEAR" and "deep-fear" are all "_deep_fear_". */
function spelledOut(name: string) {
  const parts = name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g) ?? [];
  return `_${parts.join("_").toLowerCase()}_`;
}

interface Piece {
  kind: "string" | "pattern" | "name" | "key" | "class";
  text: string;
  at: number;
  /** For a key: the keys beside it, the keys under it, and the source of what it is a key of. */
  beside?: string[];
  under?: string[];
  of?: string;
}

function keyText({ key }) {
  return key?.name ?? key?.value?.toString();
}

/** Parsed by Deno's linter, whose syntax tree is open to tests. */
function piecesOfScript(path: string, source: string) {
  const pieces: Piece[] = [];
  const add = (kind, text, { range }, more = {}) =>
    void pieces.push({ kind, text, at: range[0], ...more });
  const create = ({ sourceCode }) => {
    const keys = (node) => {
      const { parent } = node;
      const owner = parent.type !== "VariableDeclarator"
        ? parent.key
        : node.type === "ObjectPattern"
        ? parent.init
        : parent.id;
      const beside = node.properties.map(keyText);
      for (const property of node.properties.filter(keyText)) {
        const under = property.value?.properties?.map(keyText);
        const of = owner && (owner.name ?? sourceCode.getText(owner));
        add("key", keyText(property), property, { beside, under, of });
      }
    };
    return {
      Literal(node) {
        if (node.regex) add("pattern", node.regex.pattern, node);
        else if (typeof node.value === "string") add("string", node.value, node);
      },
      TemplateLiteral: (node) => add("string", node.quasis.map((q) => q.cooked).join("${}"), node),
      Identifier: (node) => add("name", node.name, node),
      JSXIdentifier: (node) => add("name", node.name, node),
      "JSXAttribute[name.name='className'] Literal"(node) {
        for (const name of String(node.value).split(" ")) add("class", name, node);
      },
      "JSXAttribute[name.name='className'] TemplateElement"(node) {
        for (const name of node.cooked.split(" ")) add("class", name, node);
      },
      ObjectExpression: keys,
      ObjectPattern: keys,
      MemberExpression(node) {
        if (node.computed) return;
        const of = sourceCode.getText(node.object);
        add("key", node.property.name, node, { of, under: [node.parent.property?.name] });
      },
    };
  };
  Deno.lint.runPlugin({ name: "house", rules: { pieces: { create } } }, path, source);
  return pieces;
}

/** Classes, ids, custom properties, grid areas and attribute values: any word outside a comment. */
function piecesOfStyles(source: string): Piece[] {
  const code = source.replace(/\/\*.*?\*\//gs, (comment) => " ".repeat(comment.length));
  return [...code.matchAll(/(?<=[.#"']|grid-area: )[\w-]+|[\w-]+/g)].map((match) => ({
    kind: /[.#"']$|grid-area: $/.test(code.slice(Math.max(match.index - 11, 0), match.index))
      ? "class"
      : "name",
    text: match[0],
    at: match.index,
  }));
}

/** Whether a piece of code uses an everyday word as it would use the section of that id. */
function uses(piece: Piece, word: string, type: CanvasIds) {
  const { kind, text } = piece;
  // "missionPitch" names the type, and no section of it.
  const isPart = !PROGRAMMERS_WORDS.has(word) &&
    spelledOut(text).replaceAll(spelledOut(type.id), "_").includes(`_${word}_`);
  const fields = type.sections.filter(({ id }) => familyOf(id) === word)
    .flatMap((section) => section.fields.map(({ id }) => id));
  switch (kind) {
    case "name":
      return isPart;
    case "class":
      return isPart || text === word;
    case "pattern":
      return new RegExp(`(?:^|[(|^]|\\?:|\\\\b)${word}(?:$|[)|$_]|\\\\[b.d])`).test(text);
    case "key": {
      const isSibling = (key) => key !== word && type.sections.some(({ id }) => id === key);
      return text === word && (CANVAS_DATA.test(piece.of ?? "") ||
        piece.beside?.some(isSibling) || piece.under?.some((key) => fields.includes(key)));
    }
    case "string": {
      const asKey = `\\b${word}\\.(?:${[...fields, "\\$\\{"].join("|")})`;
      // Alone, as the start of a numbered id, or as a step of a path or a button's payload.
      const asStep = `^(?:\\S*[/:=|])?${word}(?:$|[._]$|_\\$|[/:|]\\S)`;
      return new RegExp(`${asKey}|${asStep}`).test(text) || isPart && /^\w+[_-][\w-]+$/.test(text);
    }
  }
}

/** `own` is the type that the file defines. Its own ids, of fields too, are its to use. */
export function sightingsIn(
  path: string,
  source: string,
  types: readonly CanvasIds[],
  own?: CanvasIds,
): Sighting[] {
  const owned = new Set(
    own?.sections.flatMap(({ id, fields }) => [id, familyOf(id), ...fields.map(({ id }) => id)]),
  );
  const pieces = /\.[jt]sx?$/.test(path) ? piecesOfScript(path, source) : piecesOfStyles(source);
  const tokens = [...source.matchAll(/[\w-]+/g)]
    .map(({ 0: text, index: at }) => ({ text, at, spelled: spelledOut(text) }));
  const found = types.flatMap((type) =>
    [...new Set(type.sections.flatMap(({ id }) => [id, familyOf(id)]))]
      .filter((word) => !owned.has(word))
      .flatMap((word) =>
        (isCoined(word)
          ? tokens.filter(({ spelled }) => spelled.includes(`_${word}_`))
          : pieces.filter((piece) => uses(piece, word, type)))
          .map(({ text, at }) => ({ line: source.slice(0, at).split("\n").length, word, text }))
      )
  );
  return [...new Map(found.map((each) => [`${each.line} ${each.text}`, each])).values()];
}
