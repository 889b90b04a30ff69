/** Takes from each group in turn, so that neither a flood nor a majority crowds the others out. */
export function fairly<Item>(
  items: Item[],
  most: number,
  ...groupings: ((item: Item) => unknown)[]
): Item[] {
  const [groupOf, ...finer] = groupings;
  if (!groupOf) return items.slice(0, most);
  return [...Map.groupBy(items, groupOf).values()]
    .flatMap((group) => fairly(group, most, ...finer).map((item, round) => ({ item, round })))
    .sort((first, second) => first.round - second.round)
    .slice(0, most).map(({ item }) => item);
}
