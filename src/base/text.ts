/** Controls and bidi controls. As ranges they cost nothing at start-up, where `\p{…}` takes 0.3 ms. */
const CONTROLS = /[\0-\x1f\x7f-\x9f\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069]/g;
const ACCENTS = /[\u0300-\u036f]/g;
const NOT_ASCII = /[^\0-\x7f]/;

/** Text that is safe to print on a terminal: each control that is not among `kept` is written as `\u001b` is. */
export function escapeControls(text: string, kept = ''): string {
  return text.replace(CONTROLS, (control) =>
    kept.includes(control) ? control : `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** Lower case, without accents: the form in which names are compared. */
export function fold(text: string): string {
  return text.normalize('NFKD').replace(ACCENTS, '').normalize('NFC').toLowerCase();
}

/** Like {@link fold}, but the length never changes, so an index into the result is also an index into the text. */
export function foldAligned(text: string): string {
  if (!NOT_ASCII.test(text)) return text.toLowerCase();
  return text.replace(/./gsu, (character) => {
    const plain = character.normalize('NFD').replace(ACCENTS, '').toLowerCase();
    return plain.length === character.length ? plain : character;
  });
}
