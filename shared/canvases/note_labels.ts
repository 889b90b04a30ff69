/** What owners write before the answers that several canvases ask for. */

/** A list that is written as one string, with commas. */
export function labels(list: string): string[] {
  return list.split(",").map((label) => label.trim());
}

export const OWNER = labels("full name, owner, owner name, founder, founder name, business owner");
export const BUSINESS = labels(
  "business, biz, biz name, co name, firm, organisation, organization, trading name, trading as, brand name, name of business, name of company",
);
export const TRADE = labels(
  "industry, sector, trade, type of business, business type, line of work, line of business",
);
export const CUSTOMERS = labels(
  `ideal client, ideal clients, ideal customer, ideal customers, target customer, target customers,
  target client, target clients, target market, target audience, audience, dream client,
  typical client, typical customer, who I serve, who we serve, who I help, who we help,
  who I work with, who we work with`,
);
