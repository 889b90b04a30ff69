const MOST_BYTES = 16_000_000;
const MOST_MILLISECONDS = 2000;

/**
 * Reads and drops what is left of a body, within bounds. A hosted function that answers with the
 * body unread is reported to hang: github.com/supabase/supabase/issues/39287.
 */
export async function drain({ body }: Request): Promise<void> {
  if (!body || body.locked) return;
  const reader = body.getReader();
  // Letting go fails the waiting read. Cancelling could end the connection before the answer.
  const timer = setTimeout(() => reader.releaseLock(), MOST_MILLISECONDS);
  try {
    for (let bytes = 0; bytes < MOST_BYTES;) {
      const { done, value } = await reader.read();
      if (done) break;
      bytes += value.length;
    }
  } catch {
    // The client has gone, or is too slow.
  }
  clearTimeout(timer);
  reader.releaseLock();
}
