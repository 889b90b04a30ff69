/** The rules for addresses, links and robots.txt. Nothing here touches the network. */
import assert from "node:assert/strict";
import { readSettings } from "../../shared/base/settings.ts";
import { parseAddress } from "../../shared/features/website/address.ts";
import { Allowance } from "../../shared/features/website/allowance.ts";
import { isPublicIp, objectionTo } from "../../shared/features/website/guard.ts";
import { choosePages } from "../../shared/features/website/links.ts";
import { readPage } from "../../shared/features/website/page.ts";
import { readRobots } from "../../shared/features/website/robots.ts";

const list = (text: string) => text.trim().split(/\s+/);

Deno.test("an address is taken as people type it", () => {
  for (
    const [typed, meant] of Object.entries({
      "acme.co.uk": "https://acme.co.uk/",
      " www.acme.com/ ": "https://www.acme.com/",
      "HTTP://Acme.COM/About#team": "http://acme.com/About",
      "(acme.com/about).": "https://acme.com/about",
      "“acme.com”,": "https://acme.com/",
      "<https://acme.com/a_(b)>": "https://acme.com/a_(b)",
      "https//acme.com": "https://acme.com/",
      "https:/acme.com": "https://acme.com/",
      "https://https://acme.com": "https://acme.com/",
      "\u200bacme.com:8443?p=1": "https://acme.com:8443/?p=1",
      "Bücher.de/über": "https://xn--bcher-kva.de/%C3%BCber",
      "例え。テスト": "https://xn--r8jz45g.xn--zckzah/",
      "httpbin.example": "https://httpbin.example/",
      "medium.com/@sam": "https://medium.com/@sam",
      "http://[::1]": "http://[::1]/",
    })
  ) assert.equal(parseAddress(typed).url.href, meant, typed);
});

Deno.test("what is no website's address is refused with its cause", () => {
  for (
    const [message, typed] of [
      [/e-mail address/, ["sam@acme.com", "mailto:sam@acme.com"]],
      [/http or https/, [
        "file:///notes.txt",
        "ftp://acme.com",
        "javascript:alert(1)",
        "C:\\notes",
      ]],
      [/not a website's address/, [
        "",
        "acme",
        "Acme Ltd.",
        "my site.com",
        "acme..com",
        "/about",
        "2026",
        "acme,com",
      ]],
    ] as const
  ) {
    for (const each of typed) {
      assert.throws(() => parseAddress(each), { message, code: "invalid_request" }, each);
    }
  }
});

Deno.test("only an ordinary address on the internet is public", () => {
  const closed = list(`0.0.0.0 0.1.2.3 10.0.0.1 100.64.0.1 100.127.255.255 127.0.0.1 127.9.9.9
    168.63.129.16 169.254.169.254 172.16.0.1 172.31.255.255 192.0.0.192 192.0.2.1 192.168.1.1
    198.18.0.1 203.0.113.1 224.0.0.1 240.0.0.1 255.255.255.255 :: ::1 ::10.0.0.1 ::a00:1 ::ffff:127.0.0.1
    ::ffff:a9fe:a9fe ::ffff:0:a00:1 64:ff9b::10.0.0.1 64:ff9b::7f00:1 64:ff9b:1::1 2002:7f00:1::
    2001::1 2001:db8::1 100::1 fc00::1 fd00:ec2::254 fe80::1 fec0::1 ff02::1 4000::1 2a00::1%eth0
    010.0.0.1 0x7f.0.0.1 2130706433 acme.com`);
  assert.deepEqual(closed.filter(isPublicIp), []);
  const open = list(
    "11.0.0.1 100.128.0.1 172.15.255.255 172.32.0.1 223.1.1.1 2a00::1 64:ff9b::b00:1",
  );
  assert.deepEqual(open.filter(isPublicIp), open);
});

Deno.test("the address rule sees through other spellings, and exempts only exact origins", () => {
  const exempt = ["http://10.0.0.5:8000", "https://wiki"];
  for (
    const [objection, addresses] of Object.entries({
      private:
        `http://2130706433 http://0x7f.1 http://017700000001 http://127.1 http://①②⑦.0.0.1 http://0
        http://[::ffff:10.0.0.1] http://LOCALHOST. http://a.localhost http://db.internal http://printer.local
        http://kong:8000 http://10.0.0.5:8001 https://10.0.0.5:8000 http://10.0.0.6:8000 http://wiki`,
      scheme: "ftp://acme.com file:///notes data:text/html,a",
      credentials: "https://sam:pw@acme.com https://acme.com@10.0.0.1 http://sam@10.0.0.5:8000",
      port: "http://acme.com:25 https://acme.com:5432",
      none:
        "https://acme.com http://acme.com:8080 http://11.0.0.1 http://10.0.0.5:8000/a https://wiki/a",
    })
  ) {
    for (const address of list(addresses)) {
      assert.equal(objectionTo(new URL(address), exempt) ?? "none", objection, address);
    }
  }
});

Deno.test("the setting for private origins takes exact origins only", () => {
  const originsFrom = (WEBSITE_PRIVATE_ORIGINS?: string) => {
    const env = { SUPABASE_URL: "-", SUPABASE_SERVICE_ROLE_KEY: "-", WEBSITE_PRIVATE_ORIGINS };
    return readSettings((name) => env[name]).website!.exemptOrigins;
  };
  assert.deepEqual(originsFrom(), []);
  assert.deepEqual(originsFrom("http://Wiki:80/, https://a.lan:444,"), [
    "http://wiki",
    "https://a.lan:444",
  ]);
  for (
    const value of [
      "*",
      "wiki",
      "http://*.lan",
      "http://wiki/page",
      "http://10.0.0.0/8",
      "ftp://wiki",
    ]
  ) {
    assert.throws(() => originsFrom(value), /WEBSITE_PRIVATE_ORIGINS must be exact origins/, value);
  }
});

Deno.test("robots.txt: our own groups win, then the longest rule, then an allow", () => {
  const allowed = (text: string) => {
    const mayRead = readRobots("https://acme.test", text, new Allowance());
    return ["/", "/a", "/a/b", "/c.php"].filter((path) =>
      mayRead(new URL(path, "https://acme.test"))
    ).join(" ");
  };
  assert.equal(allowed("<html>Not found</html>"), "/ /a /a/b /c.php");
  assert.equal(
    allowed("User-agent: Other\nDisallow: /\n\nUser-agent: *\nDisallow:"),
    "/ /a /a/b /c.php",
  );
  assert.equal(
    allowed("User-agent: *\r\nDisallow: /a # old\r\nAllow: /a/b\r\nDisallow: /*.php$"),
    "/ /a/b",
  );
  assert.equal(allowed("User-agent: *\nDisallow: /a\nAllow: /a"), "/ /a /a/b /c.php");
  assert.equal(
    allowed(
      `User-agent: *\nDisallow: /\nuser-agent: valuecanvasbot/1.0\nUser-agent: Other\ndisallow: /a
      User-agent: Other\nDisallow: /\nUser-agent: ValueCanvasBot\nDisallow: /c`,
    ),
    "/",
  );
  const costly = readRobots(
    "https://acme.test",
    `User-agent: *\n${`Disallow: /*${"a".repeat(999)}b\n`.repeat(400)}`,
    new Allowance(),
  );
  assert.throws(() => costly(new URL(`https://acme.test/${"a".repeat(1900)}`)), {
    code: "too_large",
  });
});

/** Each link is "address text". */
function chosen(from: string, menu: string[], body: string[] = []) {
  const links = (all: string[]) =>
    all.map((link) => link.replace(/^(\S+) ?(.*)/, '<a href="$1">$2</a>')).join("");
  const page = readPage({
    url: new URL(from),
    html: `<nav>${links(menu)}</nav><main>${links(body)}</main>`,
  });
  return choosePages(page.url, page.links, 4).map(({ href }) => href.replace(page.url.origin, ""))
    .join(" ");
}

Deno.test("the pages that matter are chosen by their links' text and path, one of each kind first", () => {
  const home = "https://acme.test/";
  assert.equal(
    chosen(home, [
      "/blog/about-our-clients About our clients",
      "/services/payroll Payroll",
      "/services Services",
      "/client-login Client login",
      "/terms-of-service Terms",
      "/services.pdf Services",
      "https://other.test/about About",
      "http://www.acme.test/blank-2#top Who we are",
      "/blank-2/?utm_source=menu About",
      "/#about About",
    ], ["/case-studies Read more", "/?page_id=7 Our approach"]),
    "/blank-2 /services /case-studies /?page_id=7",
  );
  assert.equal(
    chosen(home, [
      "/impressum Impressum",
      "/en/ English",
      "/r Referenzen",
      "/%C3%BCber-uns",
      "/l Dienstleistungen",
    ]),
    "/%C3%BCber-uns /l /r",
  );
  assert.equal(chosen(home, ["/a 会社概要", "/b Наши услуги", "/c Témoignages"]), "/a /b /c");
});

Deno.test("without such pages the menu's first links are read, and never another owner's", () => {
  const menu = ["/ Home", "/contact Contact", "/cart Cart", "/weddings Weddings", "/wakes Wakes"];
  assert.equal(chosen("https://acme.test/", menu, ["/x Elsewhere"]), "/weddings /wakes /contact");
  assert.equal(chosen("https://acme.test/wakes", menu), "/ /weddings /contact");
  assert.equal(
    chosen("https://acme.test/fr/", ["/en/about About", "/fr/a-propos"]),
    "/fr/a-propos",
  );
  assert.equal(
    chosen("https://sites.google.com/view/acme", ["/ Home", "/about About", "/view/acme/services"]),
    "/view/acme/services",
  );
});
