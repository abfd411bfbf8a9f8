/** Lower case, without accents: the form in which names are compared. */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC')
    .toLowerCase();
}

/** A theme's id: `Rosé Pine Moon` gives `rose-pine-moon`. */
export function idFromName(name: string): string {
  return (
    fold(name)
      .replace(/['’]/g, '')
      .match(/[\p{L}\p{M}\p{N}]+/gu)
      ?.join('-') ?? name
  );
}
