import { nearest, oneOf, refuse, show } from '../../base/validate.js';
import type { Size } from '../../render/geometry/rect.js';
import {
  type Capabilities,
  COLOR_DEPTHS,
  defaultCapabilities,
  IMAGE_PROTOCOLS,
} from '../../render/output/capabilities.js';
import { Color } from '../../render/style/color.js';

const CHOICES: Readonly<Record<string, readonly string[]>> = {
  colorDepth: COLOR_DEPTHS,
  reflow: ['none', 'keeps-cursor', 'keeps-bottom'],
  colorScheme: ['dark', 'light'],
  bidi: ['none', 'words', 'full'],
};

const isSize = (value: unknown): boolean => (value as Size)?.width >= 1 && (value as Size)?.height >= 1;
const hasColors = (value: unknown): boolean => (value as { colors: number })?.colors >= 2;
const SHAPES: Readonly<Record<string, readonly [expected: string, test: (value: unknown) => boolean]>> = {
  name: ['a string', (value) => typeof value === 'string'],
  imageProtocols: ['an array', Array.isArray],
  cellSize: ['{ width, height } in pixels', isSize],
  sixelLimits: ['{ colors, width, height }', (value) => isSize(value) && hasColors(value)],
  background: ['a Color', (value) => value instanceof Color],
};
const FLAG = ['true or false', (value: unknown) => typeof value === 'boolean'] as const;

/** Checks the capabilities that the user has set, and leaves out those set to `undefined`. */
export function checkOverrides(overrides: Partial<Capabilities> = {}): Partial<Capabilities> {
  const entries = Object.entries(overrides).filter(([, value]) => value !== undefined);
  for (const [key, value] of entries) {
    const name = `capabilities.${key}`;
    if (!Object.hasOwn(defaultCapabilities, key)) {
      const hint = nearest(key, Object.keys(defaultCapabilities));
      throw new TypeError(`There is no capability ${show(key)}. Did you mean ${show(hint)}?`);
    }
    if (key in CHOICES) {
      oneOf(value, CHOICES[key], name);
      continue;
    }
    const [expected, test] = SHAPES[key] ?? FLAG;
    if (!test(value)) refuse(name, expected, value);
    if (Array.isArray(value)) for (const protocol of value) oneOf(protocol, IMAGE_PROTOCOLS, `Each of ${name}`);
  }
  return Object.fromEntries(entries);
}
