import { mkdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFile } from '../../test/terminal/subject.js';
import { repairSpawnHelper } from './spawn-helper.js';

function brokenInstall() {
  const nodePty = scratchFile('node-pty');
  const helper = join(nodePty, `prebuilds/darwin-${process.arch}/spawn-helper`);
  mkdirSync(dirname(helper), { recursive: true });
  writeFileSync(helper, '', { mode: 0o644 });
  return { nodePty, helper };
}

test("makes node-pty's helper executable", () => {
  const { nodePty, helper } = brokenInstall();
  repairSpawnHelper(nodePty);
  expect(statSync(helper).mode & 0o111).toBe(0o111);
});

test('gives the command for it where the install is read-only', () => {
  const { nodePty, helper } = brokenInstall();
  const refuse = () => {
    throw new Error('EROFS');
  };
  expect(() => repairSpawnHelper(nodePty, refuse)).toThrow(`Run: chmod +x '${helper}'`);
});
