import { App, ConfigError, LogFile, NoTerminalError, Toast } from 'rataplan';
import { APP_NAME, helpText, parseArguments, UsageError, VERSION } from './cli.js';
import { Root } from './components/root.js';
import { loadSettings } from './settings.js';

async function main(): Promise<void> {
  const { help, version, debug, config, tickRate, frameRate } = parseArguments(process.argv.slice(2));
  const log = new LogFile({ app: APP_NAME, level: debug ? 'debug' : 'info' });
  if (help) return console.log(helpText(log));
  if (version) return console.log(VERSION);

  const settings = await loadSettings(config);
  const app = new App(new Root(settings, log), {
    tickRate,
    frameRate,
    idleFrameRate: frameRate,
    mouse: true,
    theme: settings.theme,
    inspector: debug,
    // Without this, an effect that fails ends the app.
    onError(error, ctx) {
      log.error(error);
      ctx.toast(new Toast(error.reason, { kind: 'error' }));
    },
  });

  log.info('started', VERSION);
  try {
    await app.run();
    log.info('stopped');
  } catch (error) {
    log.error(error);
    throw error;
  }
}

// What the user can fix gets one line. A bug keeps its trace.
await main().catch((error) => {
  if (!(error instanceof UsageError || error instanceof ConfigError || error instanceof NoTerminalError)) throw error;
  console.error(`${APP_NAME}: ${error.message}`);
  process.exitCode = error instanceof UsageError ? 2 : 1;
});
