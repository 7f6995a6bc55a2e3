/** A failure that a writer can act on: its message says what to do. */
export class Problem extends Error {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Notifications turn `[text](target)` into a link, which a word or a path must not become. */
export function asPlainText(text: string): string {
  return text.replaceAll("](", "]\u200b(");
}
