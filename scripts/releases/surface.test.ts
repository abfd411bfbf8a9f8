import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { findMissing } from './surface.js';

const REPORT = `## pkg

\`\`\`typescript
class A extends Hidden {
  constructor(a?: number);
  static make(): A;
  moved(a: number): void;
  gone: string;
  set size(size: number);
  [Symbol.dispose](): void;
}
function f(a: number, b: number): void;
type Kind = 'a' | 'b';
const lost: number;
\`\`\`

From the entry points above: Shared.

## Not exported

\`\`\`typescript
class Hidden {
  inherited(): void;
}
\`\`\`
`;

test('names what has left the surface, and not what has only moved to a base class', () => {
  const folder = mkdtempSync(join(tmpdir(), 'rataplan-surface-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, 'index.d.ts');
  writeFileSync(
    file,
    `declare class Base { moved(a: number, more?: string): void; [Symbol.dispose](): void; }
    export declare class A extends Base { constructor(a: number); make(): A; get size(): number; }
    export declare function f(a: number): void;
    export type Kind = 'a' | 'c';`,
  );
  expect(findMissing(REPORT, () => file).missing).toEqual([
    'Shared in pkg',
    'new A(a)',
    'A.make',
    'A.gone',
    'the setter of A.size',
    'A.inherited',
    'f(a, b)',
    "'b' in Kind",
    'lost in pkg',
  ]);
});
