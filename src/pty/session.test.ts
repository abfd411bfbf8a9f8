import { expect, onTestFinished, test, vi } from 'vitest';
import { planLaunch } from './launch.js';
import { loadPackages } from './packages.js';
import { Session } from './session.js';

test('a flood is read no faster than it is shown', async () => {
  const listener = { onChange() {}, onExit() {} };
  const session = new Session(await loadPackages(), planLaunch('yes', {}), { width: 80, height: 24 }, 100, listener);
  onTestFinished(() => session.dispose());
  const write = session.emulator.write.bind(session.emulator);
  let [waiting, most, shown] = [0, 0, 0];
  // An emulator far slower than the program.
  session.emulator.write = (bytes, done) => {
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
