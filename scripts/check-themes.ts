// Loads every theme file in a folder, and checks each token, style and gradient against a reading of the file that
// shares no code with the loader. Usage: npm run check:themes -- DIR
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { loadTheme, type Theme } from 'rataplan/theme';

type Value = string | boolean | Value[] | { [key: string]: Value };
type Section = Map<string, Value>;

/** Reads the plain form of TOML that these files use, one entry a line, and refuses any line that is not of it. */
function readSections(text: string): Map<string, Section> {
  const sections = new Map<string, Section>();
  let section: Section = new Map();
  for (const line of text.split('\n')) {
    const content = line.replace(/("[^"]*")|#.*/g, '$1').trim();
    const entry = /^"?([\w.]+)"?\s*=\s*(.+)$/.exec(content);
    if (entry) section.set(entry[1], JSON.parse(entry[2].replace(/("[^"]*")|(\w+)\s*=/g, quoteKey)));
    else if (/^\[\w+\]$/.test(content)) {
      section = new Map();
      sections.set(content.slice(1, -1), section);
    } else if (content !== '') throw new Error(`cannot read the line: ${line}`);
  }
  return sections;
}

function quoteKey(_match: string, text: string | undefined, key: string): string {
  return text ?? `"${key}":`;
}

/** Each pair is what the file says and what the loader found. */
function* compare(file: Map<string, Section>, theme: Theme): Generator<[what: string, said: unknown, found: unknown]> {
  const section = (name: string): Section => file.get(name) ?? new Map();
  const [palette, tokens] = [section('palette'), section('tokens')];
  const ofValue = (name: string): string =>
    name.startsWith('#') ? name.toLowerCase() : ofValue(String(palette.get(name) ?? required(tokens, name)));
  const ofReference = (name: Value): string => ofValue(String(tokens.get(String(name)) ?? name));

  for (const [field, value] of section('meta')) yield [`meta ${field}`, value, Reflect.get(theme.meta, field)];
  for (const name of tokens.keys()) yield [`token ${name}`, ofReference(name), theme.color(name).toHex()];
  for (const [name, value] of section('styles')) {
    const { fg, bg, ...flags } = value as Record<string, Value>;
    const modifiers = Object.keys(flags).filter((flag) => flags[flag]);
    const style = theme.style(name);
    yield [
      `style ${name}`,
      [fg && ofReference(fg), bg && ofReference(bg), modifiers.map(toModifier).sort()],
      [style.foreground?.toHex(), style.background?.toHex(), style.modifiers.sort()],
    ];
  }
  for (const [name, value] of section('gradients')) {
    const stops = (value as Value[]).map(ofReference);
    const expected = stops.flatMap((stop, index) => (index === 0 ? [stop] : [halfway(stops[index - 1], stop), stop]));
    const found = theme.gradient(name).steps(expected.length);
    yield [`gradient ${name}`, expected, found.map((color) => color.toHex())];
  }
}

function required(section: Section, name: string): Value {
  const value = section.get(name);
  if (value === undefined) throw new Error(`the file does not define ${name}`);
  return value;
}

function toModifier(flag: string): string {
  return flag === 'underline' ? 'underlined' : flag.replace(/_(.)/, (_, letter) => letter.toUpperCase());
}

function halfway(from: string, to: string): string {
  const [start, end] = [from, to].map((hex) => Buffer.from(hex.slice(1), 'hex'));
  return `#${Buffer.from(start.map((channel, index) => Math.round((channel + end[index]) / 2))).toString('hex')}`;
}

const folder = process.argv[2];
if (folder === undefined || !existsSync(folder)) {
  console.error('Usage: npm run check:themes -- DIR\nDIR is a folder of theme files.');
  process.exit(2);
}

const names = readdirSync(folder).filter((name) => name.endsWith('.toml'));
const counts = new Map<string, number>();
let failed = 0;
for (const name of names) {
  const path = join(folder, name);
  const faults: string[] = [];
  try {
    for (const [what, said, found] of compare(readSections(readFileSync(path, 'utf8')), await loadTheme(path))) {
      const kind = what.split(' ')[0];
      counts.set(kind, (counts.get(kind) ?? 0) + 1);
      if (!isDeepStrictEqual(said, found))
        faults.push(`${what} is ${JSON.stringify(found)}, not ${JSON.stringify(said)}`);
    }
  } catch (error) {
    faults.push(String(error));
  }
  for (const fault of faults) console.error(`${name}: ${fault}`);
  if (faults.length > 0) failed++;
}

const checked = ['token', 'style', 'gradient'].map((kind) => `${counts.get(kind) ?? 0} ${kind}s`);
console.log(`Checked ${checked.join(', ')} in ${names.length} theme files`);
console.log(`themes: ${names.length - failed} passed, ${failed} failed`);
if (failed > 0 || names.length === 0) process.exitCode = 1;
