const TOKEN = /"""(?:\\.|[^\\])*?"{3,5}|'''.*?'{3,5}|"(?:\\.|[^"\\])*"|'[^']*'|#[^\n]*|[\w-]+|[^ \t]/gs;

/**
 * Finds the line on which valid TOML sets a key, or else its closest parent: the parser keeps no positions. Keys are
 * compared joined by dots, so `a.b` and `"a.b"` are found alike.
 */
export function findLine(toml: string, path: readonly string[]): number | undefined {
  const wanted = `${path.join('.')}.`;
  let best: { line: number; length: number } | undefined;
  let line = 1;
  let table = '';
  let key = '';
  let reading: 'key' | 'header' | 'value' = 'key';
  const open: { bracket: string; key: string }[] = [];

  for (const [token] of toml.matchAll(TOKEN)) {
    if (token === '\n' && open.length === 0) [reading, key] = ['key', table];
    else if (reading === 'key' && token === '[') [reading, key] = ['header', ''];
    else if ((reading === 'header' && token === ']') || (reading === 'key' && token === '=')) {
      if (key.startsWith(wanted)) return line;
      if (wanted.startsWith(key) && key.length > (best?.length ?? 0)) best = { line, length: key.length };
      if (reading === 'header') table = key;
      reading = 'value';
    } else if (token === '}' || token === ']') [reading, key] = ['value', open.pop()?.key ?? key];
    else if (reading !== 'value') key += /^["'\w-]/.test(token) ? `${unquote(token)}.` : '';
    else if (token === '{' || token === '[' || token === ',') {
      if (token !== ',') open.push({ bracket: token, key });
      const inner = open.at(-1);
      if (inner?.bracket === '{') [reading, key] = ['key', inner.key];
    }
    line += token.split('\n').length - 1;
  }
  return best?.line;
}

function unquote(token: string): string {
  if (token[0] === "'") return token.slice(1, -1);
  return token[0] === '"' ? token.slice(1, -1).replace(/\\(["\\])/g, '$1') : token;
}
