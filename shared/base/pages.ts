/** A list that is read a page at a time, so that no more than a page of it is ever in memory. */

export interface Page<Item> {
  items: Item[];
  /** Absent on the last page. */
  next?: () => Promise<Page<Item>>;
}

/** A part of a longer list. */
export interface Listing<Item> {
  first: Page<Item>;
  /** Whether the list goes on past this part. Known once the last page has been read. */
  hasMore(): boolean;
}

export function mapPages<From, To>({ items, next }: Page<From>, map: (item: From) => To): Page<To> {
  return { items: items.map(map), next: next && (async () => mapPages(await next(), map)) };
}

export async function* eachPage<Item>(page: Page<Item>): AsyncGenerator<Item[]> {
  yield page.items;
  while (page.next) yield (page = await page.next()).items;
}

/** The first `limit` items of a list that was read with one more, which shows whether there are more. */
export function firstOf<Item>(whole: Page<Item>, limit: number): Listing<Item> {
  let hasMore = false;
  const upTo = ({ items, next }: Page<Item>, left: number): Page<Item> => {
    const rest = left - items.length;
    hasMore = rest < 0 || (rest === 0 && next !== undefined);
    return {
      items: items.slice(0, left),
      next: next && rest > 0 ? async () => upTo(await next(), rest) : undefined,
    };
  };
  return { first: upTo(whole, limit), hasMore: () => hasMore };
}
