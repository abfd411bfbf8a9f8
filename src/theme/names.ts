import { fold } from '../base/text.js';

/** A theme's id: `Rosé Pine Moon` gives `rose-pine-moon`. */
export function idFromName(name: string): string {
  return (
    fold(name)
      .replace(/['’]/g, '')
      .match(/[\p{L}\p{M}\p{N}]+/gu)
      ?.join('-') ?? name
  );
}
