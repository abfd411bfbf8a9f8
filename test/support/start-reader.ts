import { onTestFinished } from 'vitest';
import { testApp } from '../../src/testing/index.js';

/** Gives a function for the lines that were told since it was last called. The current line comes again while it lasts. */
export function listener(app) {
  let heard = 0;
  return () => {
    const lines = app.told.slice(heard);
    heard = app.told.length - (app.tui.transcript.current === undefined ? 0 : 1);
    return lines;
  };
}

/** Starts an app in screen reader mode. `first` is its first screen, and `press` and `wait` give what they led to. */
export async function startReader(root, options = {}) {
  const app = await testApp(typeof root === 'function' ? { draw: root } : root, { screenReader: true, ...options });
  onTestFinished(() => app.close());
  const news = listener(app);
  const after =
    (act) =>
    async (...args) => {
      await act(...args);
      return news();
    };
  return {
    app,
    first: news().filter((line) => line !== 'Ctrl+L reads the screen again.'),
    press: after((...keys) => app.press(...keys)),
    type: after((text) => app.type(text)),
    wait: after((time) => app.advance(time)),
    settle: after(() => app.settle()),
  };
}
