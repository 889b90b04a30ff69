import type { CaptchaConfig } from "../../base/config.ts";
import { Store } from "../../base/store.ts";

/** The part of their scripts that Turnstile and hCaptcha have in common. */
interface Widgets {
  render(element: HTMLElement, options: Record<string, unknown>): string;
  remove(widgetId: string): void;
}

const SCRIPTS = {
  turnstile: "https://challenges.cloudflare.com/turnstile/v0/api.js",
  hcaptcha: "https://js.hcaptcha.com/1/api.js",
};
const ON_LOAD = "onCaptchaLoad";

/** Gets a token for each call that Auth checks. One is good for a single call, even a failed one. */
export class Captcha extends Store<{ asked?: PromiseWithResolvers<string> }> {
  readonly #settings?: CaptchaConfig;
  #widgets?: Promise<Widgets>;

  constructor(settings: CaptchaConfig | undefined) {
    super({});
    this.#settings = settings;
  }

  /** Nothing, when the site has no CAPTCHA. */
  async token(): Promise<string | undefined> {
    if (!this.#settings) return undefined;
    this.cancel();
    const asked = Promise.withResolvers<string>();
    this.set({ asked });
    try {
      return await asked.promise;
    } finally {
      if (this.state.asked === asked) this.set({ asked: undefined });
    }
  }

  cancel(): void {
    this.state.asked?.reject(new Error("The check that you are a person wasn't finished"));
  }

  /** Shows the widget for the token that is asked for. Returns the function that removes it. */
  render(element: HTMLElement, theme: "light" | "dark"): () => void {
    const { asked } = this.state;
    if (!asked || !this.#settings) return () => {};
    const { provider, site_key } = this.#settings;
    const fail = (): boolean => {
      asked.reject(new Error("The check that you are a person didn't load. Try again"));
      // Tells Turnstile that the error is dealt with.
      return true;
    };
    let isWanted = true;
    let remove: (() => void) | undefined;
    this.#load(provider).then((widgets) => {
      if (!isWanted) return;
      const options = { sitekey: site_key, theme, callback: asked.resolve, "error-callback": fail };
      const id = widgets.render(element, options);
      remove = () => widgets.remove(id);
    }).catch(fail);
    return () => {
      isWanted = false;
      remove?.();
    };
  }

  #load(provider: CaptchaConfig["provider"]): Promise<Widgets> {
    return this.#widgets ??= new Promise((resolve, reject) => {
      Reflect.set(globalThis, ON_LOAD, () => resolve(Reflect.get(globalThis, provider)));
      const script = document.createElement("script");
      script.src = `${SCRIPTS[provider]}?render=explicit&onload=${ON_LOAD}`;
      script.onerror = (error) => {
        this.#widgets = undefined;
        script.remove();
        reject(error);
      };
      document.head.append(script);
    });
  }
}
