// Runs in the app's process before the app does.
import Module, { createRequire } from 'node:module';
import { basename } from 'node:path';
import { inspect } from 'node:util';
import { HotCode } from './hot-code.js';
import { hooks } from './loader.js';
import { HOT, type Order, type Report, SETTINGS_VARIABLE, type Settings, type Verdict } from './protocol.js';
import { Screens } from './screens.js';
import { mapStackTraces } from './stack-traces.js';

function attach(settings: Settings): void {
  const send = process.send?.bind(process);
  const report = (message: Report): void => void (process.connected && send?.(message, () => {}));
  let restarting = false;
  const hot = new HotCode((reason) => {
    if (!restarting) report({ type: 'restart', reason });
    restarting = true;
  });
  const screens = new Screens({ report, started: () => hot.noteStarted(), paint: (draw) => hot.paint(draw) }, settings);
  const workers = new Set<unknown>();

  async function carryOut(order: Order): Promise<Verdict | undefined> {
    if (order.type === 'exit') process.exit(0);
    if (order.type === 'show') return void screens.showUnfixed(order.mistake);
    if (order.type === 'import') return hot.load(order.imports);
    if (order.type === 'check') {
      const { cache } = createRequire(import.meta.url);
      const path = order.paths.find((one) => one in cache || (workers.size > 0 && !one.endsWith('.json')));
      return path === undefined ? {} : { restart: `${basename(path)} changed, which is not loaded by an import` };
    }
    const verdict = hot.apply(order.patch);
    if (verdict.restart === undefined && verdict.mistake === undefined) screens.refresh();
    return verdict;
  }

  function uncaught(error: unknown): void {
    // An app with a handler of its own decides for itself.
    if (process.listenerCount('uncaughtException') > 1) return;
    if (screens.isOpen && !hot.starting) {
      screens.showThrown(error);
      return;
    }
    // Node would quote a line of instrumented code. The command shows what did not compile.
    const isCompileError = (error as NodeJS.ErrnoException | undefined)?.code === 'RATAPLAN_DEV_COMPILE';
    if (!isCompileError) process.once('exit', () => process.stderr.write(`${inspect(error)}\n`));
    process.exit(1);
  }

  Object.defineProperty(globalThis, HOT, { value: hot });
  process.execArgv.splice(0, Number.POSITIVE_INFINITY, ...settings.execArgv);
  mapStackTraces();
  screens.install();
  process.on('uncaughtException', uncaught);
  process.on('worker', (worker) => workers.add(worker.threadId));
  process.on('disconnect', () => process.exit(1));
  process.on('message', async (order) => {
    const verdict = await carryOut(order as Order);
    if (verdict) report({ type: 'reply', ...verdict });
  });
  // An app that has nothing left to do ends, as it would by itself.
  process.channel?.unref();
  // Some older versions have `registerHooks` too, but with it they give CommonJS packages a `require` without a cache.
  if (Number.parseInt(process.versions.node, 10) >= 26) Module.registerHooks(hooks);
  else {
    // The thread that this starts is announced on the next tick, and is not one of the app's.
    Module.register('./loader.js', import.meta.url);
    setImmediate(() => workers.clear());
  }
}

const settings = process.env[SETTINGS_VARIABLE];
delete process.env[SETTINGS_VARIABLE];
if (settings !== undefined && process.send) attach(JSON.parse(settings));
