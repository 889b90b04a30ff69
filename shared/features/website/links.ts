/** Which of a page's links lead to the pages that say most about the business. */
import { IMPORT_LIMITS } from "../../base/limits.ts";
import { normalized } from "../../base/text/clean.ts";
import { bareHost, isSameSite } from "./address.ts";
import type { Link } from "./page.ts";

/** Whole words, in lower case and without accents. `*` stands for any ending. */
function anyOf(list: string, unspaced = ""): RegExp {
  const spaced = list.trim().split(/,\s*/).join("|").replaceAll("*", "\\S*");
  return new RegExp(`(?:^| )(?:${spaced})(?: |$)${unspaced && `|${unspaced}`}`);
}

/** One page of each comes before a second of any. */
const TOPICS: readonly RegExp[] = [
  anyOf(
    `about, aboutus, who we are, who i am, story, meet, team, mission, uber, ueber, unternehmen,
    a propos, qui sommes nous, qui suis je, sobre, quienes somos, nosotros, acerca, quem somos,
    chi siamo, chi sono, over ons, over mij, om oss, om os, o nas, o mnie, hakkımızda, о нас,
    о компании, обо мне`,
    "会社概要|私たちについて|关于|關於|소개",
  ),
  anyOf(
    `services?, what we do, what i do, work with (?:me|us), how (?:we|i) (?:can )?help,
    who (?:we|i) help, solutions, offer*, program*, packages, expertise, treatments, \\S*leistungen,
    angebot*, prestations, offres?, servicios, servicos, servizi, diensten, aanbod, tjanster,
    tjenester, ydelser, usługi, uslugi, oferta, hizmet*, услуги`,
    "サービス|事業内容|服务|服務|서비스",
  ),
  anyOf(
    `clients?, customers, testimonials?, reviews, case stud*, stories, results, kind words, praise,
    our work, portfolio, kunden*, referen*, temoignages, avis, realisations, clientes, testimonios,
    opiniones, casos, depoimentos, clienti, testimonianze, recensioni, klanten, ervaringen, kunder,
    opinie, отзывы, клиенты`,
    "お客様の声|事例|実績|案例|후기",
  ),
  anyOf(
    `how (?:we|i|it) works?, approach, process, method*, why, ablauf, arbeitsweise, vorgehen*,
    ansatz, approche, demarche, comment ca marche, como trabajamos, como funciona, metodo*,
    come lavoriamo, werkwijze, aanpak, как мы работаем`,
    "流れ|流程",
  ),
];
const NEVER = anyOf(
  `log ?(?:in|out), sign ?(?:in|up|out), register, my account, account, portal, admin, password,
  basket, cart, checkout, wishlist, privacy*, terms, legal, cookies? (?:policy|settings|notice),
  policy, policies, disclaimer, accessibility, sitemap, gdpr, unsubscribe, search, feed, rss,
  cdn cgi, impressum, imprint, datenschutz*, agb, widerruf*, anmelden, warenkorb, mentions legales,
  confidentialite, cgv, cgu, connexion, panier, privacidad*, terminos, carrito, carrinho, carrello,
  voorwaarden, inloggen, winkelwagen`,
  "^cookies$",
);
/** Seldom about the business, though a post's title may have any word in it. */
const ASIDE = anyOf(
  `blog, news, posts?, articles?, tag, category, author, events?, careers?, jobs, shop, contact*,
  kontakt*, contatti, book, booking, 20\\d\\d`,
);
const FILE = /\.(?!(?:[sx]?html?|php|aspx?|jsp|cfm)$)[a-z][a-z\d]{1,4}$/i;
const LANGUAGE = /^[a-z]{2}(?:[-_][a-z]{2})?$/i;
/** Here the rest of the host is other people's, and its own "About" is the platform's. */
const SHARED_HOST =
  /(?:^|\.)(?:sites\.google|facebook|instagram|linkedin|youtube|medium|etsy|yell|yelp|houzz|checkatrade|trustpilot|calendly|github|x)\.com$|^(?:linktr\.ee|about\.me|beacons\.ai)$/;
/** A link with more words than this is a sentence or a headline. */
const LABEL_CHARACTERS = 40;

function words(text: string): string {
  return normalized(text.slice(0, 300), "NFD").toLowerCase().replace(/[\u0300-\u036f]/g, "")
    .normalize().replace(/[^\p{L}\p{N}]+/gu, " ").trim();
}

function segmentsOf({ pathname }: URL): string[] {
  return pathname.replace(/\/(?:index|default|home)(?:\.\w+)?\/?$/i, "").split("/")
    .filter((segment) => segment);
}

function unescaped(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

/** The same for two addresses of one page. */
export function pageKey(url: URL): string {
  const query = [...url.searchParams].filter(([name]) => !/^(?:utm_|[fg]b?clid$|ref$)/.test(name));
  return `${segmentsOf(url).join("/").toLowerCase()}?${query.join("&")}`;
}

/** Undefined for a link that is never followed. The lower the rank, the better. */
function judge(
  { url, text, isInMenu }: Link,
  from: URL,
): { topic: number; rank: number } | undefined {
  const [segments, own] = [segmentsOf(url), segmentsOf(from)];
  if (SHARED_HOST.test(bareHost(from))) {
    const owner = own.slice(0, /^(?:view|site|in|company|shop|biz)$/.test(own[0]) ? 2 : 1);
    if (owner.some((segment, at) => segments[at] !== segment)) return undefined;
  }
  const path = words(unescaped(url.pathname + url.search).replace(/\.\w+$/, ""));
  const label = text.length > LABEL_CHARACTERS ? "" : words(text);
  if (FILE.test(url.pathname) || NEVER.test(path) || NEVER.test(label)) return undefined;
  const isTranslation = LANGUAGE.test(segments[0] ?? "") && segments[0] !== own[0] &&
    (segments.length === 1 || LANGUAGE.test(own[0] ?? ""));
  if (isTranslation) return undefined;

  const isAside = ASIDE.test(path) || ASIDE.test(label);
  const last = words(unescaped(segments.at(-1) ?? "").replace(/\.\w+$/, ""));
  // "Client stories" is not "Our story", and "About our services" is about the services.
  const topicOf = (name: string): number => TOPICS.findLastIndex((topic) => topic.test(name));
  const clues = isAside ? [] : [label, last.length > LABEL_CHARACTERS ? "" : last, path];
  const topic = clues.map(topicOf).find((found) => found >= 0) ?? -1;
  if (topic < 0 && !isInMenu) return undefined;
  return { topic, rank: topic < 0 ? Number(isAside) : 2 * segments.length + Number(!isInMenu) };
}

/** The home page comes first, when `from` is another. */
export function choosePages(from: URL, links: readonly Link[], count: number): URL[] {
  const own = links.filter(({ url }) =>
    /^https?:$/.test(url.protocol) && isSameSite(url, from) && !url.username && !url.password &&
    url.href.length <= IMPORT_LIMITS.address_characters
  );
  const judged = own.flatMap((link) => {
    const verdict = judge(link, from);
    return verdict && pageKey(link.url) !== pageKey(from) ? [{ ...verdict, url: link.url }] : [];
  }).sort((one, other) => one.rank - other.rank);
  const home = SHARED_HOST.test(bareHost(from)) || LANGUAGE.test(segmentsOf(from)[0] ?? "")
    ? undefined
    : own.find(({ url }) => pageKey(url) === "?");
  const wanted = [
    home,
    ...TOPICS.map((_, topic) => judged.find((link) => link.topic === topic)),
    ...judged.filter(({ topic }) => topic >= 0),
    ...judged,
  ];
  const chosen = new Map<string, URL>();
  for (const link of wanted) {
    const key = link && pageKey(link.url);
    if (!key || key === pageKey(from) || chosen.has(key)) continue;
    // On the origin that has answered, which saves a redirect and a second robots.txt.
    chosen.set(key, new URL(from.origin + link.url.pathname + link.url.search));
    if (chosen.size === count) break;
  }
  return [...chosen.values()];
}
