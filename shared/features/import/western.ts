/** Signs that bytes were decoded in the wrong encoding. It runs in a browser too. */

/** What no language writes. */
const ODD = new RegExp(
  [
    /[\x80-\x9f\u02c6-\u02dd\ufffd\ue000-\uf8ff\u2500-\u25a0]/,
    /\p{L}[£¤¥¦§¨©¬¯±²³µ¶¸¹¼½¾¿¡÷ƒˆ˜†‡‰‚„]\p{L}|[¤¥£¦¨¬¯¸³¹¼¾ˆ˜‡]\p{Ll}{2}|\p{Ll}{3}[³¹¿ˆ‡]/u,
    /\p{Ll}(?![A-Z])\p{Lu}|(?![A-Z])\p{Lu}{2}\p{Ll}{2}/u,
    /[A-Za-z][\u0370-\u06ff\u0e00-\u0e7f]|[\u0370-\u06ff\u0e00-\u0e7f][A-Za-z]/,
    /(?:(?![×÷])[À-ÿ]){4}|(?<![A-Za-zÀ-ÿ])[À-ÿ]{3}(?![A-Za-z])|[ÂÃ][¡-¿]|â€/,
    // Gdańsk, Petrović, Dvořak, Bucureşti, zł and Kč, from Windows-1250.
    /ñ(?![aeiouáéíóú])|iæ(?![a-z])|[aou]ø[aeií]|\p{L}[ºª]\p{Ll}|\bz³|\bKè(?![a-z])/u,
  ].map(({ source }) => source).join("|"),
  "gu",
);

/** A word keeps to one alphabet: "Dvoøák" is Czech, misread. */
const ALPHABETS = [
  "àâçèêëîïôùûœ",
  "äöüß",
  "áíñóúü",
  "àáâãçêíóôõú",
  "àèìòù",
  "åæø",
  "åäö",
  "áæðíóöúýþ",
]
  .map((letters) => new RegExp(`^[a-zé${letters}]*$`));
/** Western too, but more often another encoding's letter. */
const RARE =
  /[^\0-\x7f\xa0£€‘’“”–—…•·«»©®™°½²×¿¡ºªÀÁÄÅÇÉÖØÜßà-ïñ-öø-üœ]|õ(?!e)|[ìòù][a-z]|[^\0-\x7f\xa0]{3}/;

/** Mac Roman's ñ, ó and í, and Windows-1250's č. */
const RARE_IN_A_WORD = /[a-z]–[aeo][a-z]?\b|i—n\b|[a-tv-z]{2}’[ano]|[aiu]è(?![a-z])/;

export function countOddities(text: string): number {
  const mixed = text.toLowerCase().match(/[a-zß-öø-ÿœ]+/g)
    ?.filter((word) => !ALPHABETS.some((alphabet) => alphabet.test(word)));
  return (text.match(ODD)?.length ?? 0) + (mixed?.length ?? 0);
}

/** True for text, read as Windows-1252, that leaves no reason to think of another encoding. */
export function isPlainlyWestern(text: string): boolean {
  return !RARE.test(text) && !RARE_IN_A_WORD.test(text) && countOddities(text) === 0;
}
