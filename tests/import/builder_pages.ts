/** Invented home pages, in the shapes that site builders give them. `says` must be read; `hides` not. */

const wix = (tag: string, text: string) =>
  `<div class="comp wixui-rich-text" data-testid="richTextElement"><${tag} class="font_8 wixui-rich-text__text">
  <span style="letter-spacing:normal"><span class="wixui-rich-text__text">${text}</span></span></${tag}></div>`;
const strip = (...parts: string[]) =>
  `<section class="wixui-section"><div data-testid="inline-content"><div data-testid="mesh-container-content">${
    parts.join("")
  }</div></div></section>`;
const sqs = (html: string) =>
  `<div class="fe-block"><div class="sqs-block html-block" data-border-radii="&#123;&quot;topLeft&quot;:0&#125;">
  <div class="sqs-block-content"><div class="sqs-html-content">${html}</div></div></div></div>`;
const widget = (kind: string, html: string) =>
  `<div class="elementor-element elementor-widget elementor-widget-${kind}"><div class="elementor-widget-container">${html}</div></div>`;

export const BUILDER_PAGES = {
  Wix: {
    html: `<!DOCTYPE html><html><head><title>Home | Tern Physio</title>
    <meta name="description" content="Running injury clinic in Whitby"></head><body><div id="SITE_CONTAINER">
    <div id="SCROLL_TO_TOP" role="region" aria-label="top of page"><span>top of page</span></div>
    <button id="SKIP_TO_CONTENT_BTN">Skip to Main Content</button>
    <header id="SITE_HEADER"><wix-dropdown-menu><nav aria-label="Site"><ul><li><a href="/about"><p>About</p></a></li>
    <li><a href="/blank-1"><p>Treatments</p></a></li><li style="visibility:hidden"><p>More</p></li></ul></nav></wix-dropdown-menu></header>
    <main id="PAGES_CONTAINER">${
      strip(
        wix("h1", "Run again in six weeks"),
        wix("p", '<span class="wixGuard">&#8203;</span>'),
        wix("p", "Physiotherapy for club runners over forty"),
      )
    }
    ${
      strip(
        `<div role="list">${
          [["Gait check", "We film you on the track"], [
            "Strength plan",
            "Twenty minutes, twice a week",
          ]].map(([name, text]) => `<div role="listitem">${wix("h3", name)}${wix("p", text)}</div>`)
            .join("")
        }</div>`,
      )
    }
    ${
      strip(
        `<div role="region" aria-label="Slideshow">${
          wix(
            "p",
            "“I finished the coast marathon without a twinge, eight months after being told to give up running for good.”",
          )
        }${wix("p", "Orla, 52")}</div>`,
      )
    }
    ${
      strip(
        `<form><label for="e">Enter your email here*</label><input id="e"><button>Join</button>${
          wix("p", "Thanks for submitting!")
        }</form>`,
      )
    }</main>
    <footer id="SITE_FOOTER">${wix("p", "4 Harbour Steps, Whitby")}${
      wix("p", "©2026 by Tern Physio. Proudly created with Wix.com")
    }</footer>
    </div><script type="application/json">{"html":"<p>warm-up data</p>"}</script></body></html>`,
    says: [
      "Tern Physio",
      "Running injury clinic",
      "Run again in six weeks",
      "club runners over forty",
      "Gait check",
      "We film you",
      "Twenty minutes",
      "coast marathon",
      "Orla, 52",
      "Harbour Steps",
    ],
    hides: [
      "top of page",
      "Skip to",
      "Treatments",
      "More",
      "Enter your email",
      "Thanks for",
      "Wix",
      "warm-up",
    ],
  },
  Squarespace: {
    html:
      `<!doctype html><html><head><title>Home</title><meta property="og:site_name" content="Fennel &amp; Frost"></head>
    <body><div id="siteWrapper"><div class="sqs-cookie-banner-v2"><p>By using this website, you agree to our use of cookies.</p><button>Continue</button></div>
    <header id="header"><a href="#page" class="header-skip-link">Skip to Content</a><div class="header-nav"><nav><a href="/story">Our Story</a><a href="/order">Order</a></nav></div>
    <button><span class="visually-hidden">Open Menu</span></button><div class="header-menu"><div class="header-menu-nav-item"><a href="/story">Our Story</a></div><div class="header-menu-nav-item"><a href="/order">Order</a></div></div></header>
    <main id="page"><article><section class="page-section">${
        sqs('<h1 style="white-space:pre-wrap">Biscuits your clients <em>remember</em></h1>')
      }</section>
    <section class="page-section"><ul class="user-items-list-item-container">
    <li class="list-item cookie-card"><h2>Logo cookies</h2><p>We use Jersey butter and nothing artificial.</p></li>
    <li class="list-item"><h2>Desk drops</h2><p>Delivered to 200 addresses in a day.</p></li></ul></section>
    <section class="page-section"><figure><blockquote><span>“</span>Our reply rate tripled.<span>”</span></blockquote><figcaption>— Head of sales, Pellucid</figcaption></figure>
    <ul class="accordion-items-container"><li><h4><button aria-expanded="false"><span>How far ahead should we order?</span></button></h4>
    <div role="region" hidden><p>Ten working days is plenty, though we can often manage less in the quiet months of January and August.</p></div></li></ul></section></article></main>
    <footer>${
        sqs(
          '<p><a href="/privacy">Privacy</a> <a href="/faq">FAQ</a></p><p>Made with <a href="https://example.com">Squarespace</a></p>',
        )
      }</footer></div></body></html>`,
    says: [
      "Fennel & Frost",
      "Biscuits your clients remember",
      "Logo cookies",
      "Jersey butter",
      "200 addresses",
      "reply rate tripled",
      "Pellucid",
      "How far ahead",
      "Ten working days",
    ],
    hides: ["you agree", "Continue", "Skip to", "Our Story", "Open Menu", "FAQ", "Squarespace"],
  },
  Elementor: {
    html: `<!DOCTYPE html><html><head><title>Home</title></head><body class="home cmplz-optin">
    <div data-elementor-type="header">${
      widget(
        "icon-list",
        '<ul><li><a href="/a">Pricing</a></li><li><a href="/b">Careers</a></li></ul>',
      )
    }</div>
    <div data-elementor-type="wp-page"><section>${
      widget("heading", "<h2>Roofs that outlast the mortgage</h2>")
    }${widget("text-editor", "Slate repairs for listed houses in Cumbria")}</section>
    <section>${
      widget(
        "counter",
        '<div><span class="elementor-counter-number" data-to-value="412" data-from-value="0">0</span><span>+</span></div><div>roofs mended</div>',
      )
    }
    ${
      widget(
        "call-to-action",
        '<a href="/survey"><h3>Drone survey</h3><div>See every slipped slate before you spend a penny</div></a>',
      )
    }</section>
    <section>${
      widget(
        "testimonial-carousel",
        ["swiper-slide swiper-slide-duplicate", "swiper-slide"].map((name) =>
          `<div class="${name}"><div class="elementor-testimonial__text">They matched the 1820 slate so well that the conservation officer could not find the join.</div><div class="elementor-testimonial__footer"><cite><span>Hal Brindle</span><span>Keswick</span></cite></div></div>`
        ).join(""),
      )
    }</section></div>
    <div data-elementor-type="footer">${
      widget(
        "text-editor",
        "<p>Website designed by Pixelmoor</p><p>© 2026 Skelder Roofing Ltd. All rights reserved.</p>",
      )
    }</div>
    <div class="elementor-location-popup"><h2>Wait! Grab our free guide</h2></div>
    <div id="cmplz-cookiebanner-container"><div>Manage Consent</div><div>To provide the best experiences, we use technologies like cookies.</div></div></body></html>`,
    says: [
      "Skelder Roofing Ltd",
      "Roofs that outlast",
      "listed houses in Cumbria",
      "412+",
      "roofs mended",
      "Drone survey",
      "slipped slate",
      "1820 slate",
      "Hal Brindle Keswick",
    ],
    hides: [
      "Pricing",
      "Careers",
      "Pixelmoor",
      "All rights",
      "free guide",
      "Consent",
      "best experiences",
    ],
  },
};
