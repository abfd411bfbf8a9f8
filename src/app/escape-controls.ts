const CONTROLS = /[\p{Cc}\p{Bidi_Control}]/gu;

/** Text that is safe to print on a terminal: each control that is not among `kept` is written as `\u001b` is. */
export function escapeControls(text: string, kept = ''): string {
  return text.replace(CONTROLS, (control) =>
    kept.includes(control) ? control : `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}
