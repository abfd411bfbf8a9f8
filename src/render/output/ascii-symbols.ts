/** Each entry is an ASCII character, and then the symbols that it stands in for. */
const SYMBOLS = `
-─┄┈╌╴╶╼╾‐‑‒–—―−⎯⎺⎻⎼⎽ =━┅┉╍═╸╺≡ #┃ |│┆┇┊┋╎╏║╵╷╹╻╽╿¦‖▏▎▍▕ /╱÷⁄∕◜◞ \\╲◝◟ X╳ _▁▂◡ -▃▄◠¯ =▅▆ "▀▔“”「」„‟″¨ ,、، .。।░·∙⋅⋯⋮… :▒
'‘’‚‛′´ <‹«←⇐◀◁◂◃◄❮≤↩↵⏎⌫ >›»→⇒▶▷▸▹►❯≥↳⇥➜➤ ^↑⇑▲△▴▵⇧⌃ v↓⇓▼▽▾▿✓✔☑√ x×✕✖✗✘☒ *•●◉◆★✱✦∗⏺■▪◼ o◐◑◒◓○◯◦◇☆□▫◻☐°º
+±†‡ ~≈∼ !¡⚠ ?¿ iℹ c¢© r® E€ L£ Y¥ S§ P¶ uµ -↔ |↕ _␣`;

/** Letters that do not decompose, and the Greek and Cyrillic alphabets, each before the Latin letter nearest to it. */
const LETTERS =
  'ßsæaøoðdþtđdħhıiłlœoŋn' +
  'αaβvγgδdεeζzηiθtιiκkλlμmνnξxοoπpρrσsςsτtυyφfχhψpωo' +
  "аaбbвvгgдdеeжzзzиiкkлlмmнnоoпpрrсsтtуuфfхhцcчcшsщsъ'ыyь'эeюuяaіiєeґg";

let symbols: Map<string, string> | undefined;

/** The ASCII character for a border, a bar or a mark. Undefined for anything else. */
export function asciiSymbol(character: string): string | undefined {
  symbols ??= new Map(
    SYMBOLS.trim()
      .split(/\s+/)
      .flatMap(([ascii, ...others]) => others.map((other): [string, string] => [other, ascii])),
  );
  const known = symbols.get(character);
  if (known !== undefined) return known;
  const code = character.codePointAt(0) as number;
  if (code >= 0x2500 && code <= 0x257f) return '+';
  return code >= 0x2580 && code <= 0x259f ? '#' : undefined;
}

/** The nearest that ASCII has to a grapheme. It may be longer than the grapheme is wide. */
export function toAscii(grapheme: string): string {
  const code = grapheme.codePointAt(0) as number;
  const symbol = asciiSymbol(String.fromCodePoint(code));
  if (symbol !== undefined) return symbol;
  if (code >= 0x2800 && code <= 0x28ff) return brailleToAscii(code & 255);
  if ((code >= 0x1fb00 && code <= 0x1fbaf) || (code >= 0x1cd00 && code <= 0x1cde5)) return '#';
  const plain = grapheme.normalize('NFKD').replace(/[\p{M}\p{Cf}]/gu, '');
  if (/^[ -~]+$/.test(plain)) return plain;
  const lower = plain.toLowerCase();
  const index = lower.length === 1 ? LETTERS.indexOf(lower) : -1;
  if (index < 0) return '?';
  return lower === plain ? LETTERS[index + 1] : LETTERS[index + 1].toUpperCase();
}

/** Goes by where the dots are, so that a plotted line keeps its course and a spinner still moves. */
function brailleToAscii(dots: number): string {
  if (dots === 0) return ' ';
  const upper = (dots & 0b00011011) !== 0;
  const lower = (dots & 0b11100100) !== 0;
  if (!upper || !lower) return upper ? "'" : '.';
  return (dots & 0b01000111) === 0 || (dots & 0b10111000) === 0 ? ':' : '*';
}
