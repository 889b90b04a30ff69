/** Polls until `check` gives something truthy, and returns that. */
export async function waitFor<Value>(
  check: () => Value | Promise<Value>,
  what = check.toString(),
  limitMs = 60_000,
): Promise<NonNullable<Value>> {
  const deadline = Date.now() + limitMs;
  while (true) {
    const value = await check();
    if (value) return value;
    if (Date.now() > deadline) throw new Error(`Gave up waiting for: ${what}`);
    await new Promise((resolve) => setTimeout(resolve, 25));
  }
}
