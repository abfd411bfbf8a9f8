/** A mistake in how the command was called. It is reported in one line, with exit code 2. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}

/** Quotes what the user typed, with controls escaped so that the message stays one harmless line. */
export function quote(text: string): string {
  const escaped = text.replace(/[\p{Cc}\u2028\u2029]/gu, (control) => `\\u{${control.charCodeAt(0).toString(16)}}`);
  return `"${escaped}"`;
}
