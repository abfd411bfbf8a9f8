import { expect, onTestFinished, test, vi } from 'vitest';
import { EmulatedChild } from './emulated-child.js';
import { planLaunch } from './launch.js';
import { loadPackages } from './packages.js';

test('a flood is read no faster than it is shown', async () => {
  const listener = { onChange() {}, onExit() {} };
  const program = new EmulatedChild(
    await loadPackages(),
    planLaunch('yes', {}),
    { width: 80, height: 24 },
    100,
    listener,
  );
  onTestFinished(() => program.dispose());
  const write = program.emulator.write.bind(program.emulator);
  let [waiting, most, shown] = [0, 0, 0];
  // An emulator far slower than the program.
  program.emulator.write = (bytes, done) => {
    waiting += bytes.length;
    most = Math.max(most, waiting);
    const finish = () => {
      waiting -= bytes.length;
      shown += bytes.length;
      done();
    };
    setTimeout(() => write(bytes, finish), 50);
  };
  await vi.waitFor(() => expect(shown).toBeGreaterThan(500_000), { timeout: 30_000 });
  expect(most).toBeLessThan(128 * 1024);
});
