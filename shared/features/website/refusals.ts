/** Why a page was not read, in words for its owner. */
import { ApiError, type ErrorCode, type WebsiteCause } from "../../base/errors.ts";

const CHECK = "Check the address, or paste the page's text instead";
const PASTE = "You can copy its text from your browser and paste it instead";

const REFUSALS: Record<WebsiteCause, [code: ErrorCode, advice: string, retryable?: boolean]> = {
  turned_off: ["forbidden", "You can paste the site's text instead"],
  bad_address: ["invalid_request", "Type it as your browser shows it, such as example.com"],
  private_address: ["forbidden", PASTE],
  private_redirect: ["forbidden", PASTE],
  bad_redirect: ["invalid_request", PASTE],
  robots: ["forbidden", PASTE],
  refused: ["forbidden", PASTE],
  no_such_site: ["not_found", CHECK],
  no_such_page: ["not_found", CHECK],
  unreachable: ["invalid_request", CHECK, true],
  too_slow: ["invalid_request", "Try again, or paste the page's text instead", true],
  too_large: ["too_large", PASTE],
  not_a_page: ["invalid_request", "Import it as a file, or paste its text instead"],
  needs_javascript: ["invalid_request", PASTE],
  no_text: ["invalid_request", CHECK],
};

export class Refusal extends ApiError {
  /** What happened, without the advice. */
  readonly reason: string;

  constructor(cause: WebsiteCause, reason: string, advice = REFUSALS[cause][1]) {
    const [code, , retryable = false] = REFUSALS[cause];
    super(code, `${reason}. ${advice}`, { cause, retryable });
    this.reason = reason;
  }

  is(...causes: WebsiteCause[]): boolean {
    return causes.some((cause) => cause === this.details.cause);
  }
}
