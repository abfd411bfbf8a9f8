import { onExit } from 'signal-exit';

/**
 * All that the stdio backend uses of the machine, in one place so that tests can stand in another platform.
 * `getBuiltinModule` loads on first use, and spares start-up the lazy parts of a module that `import` would touch.
 */
export const system = {
  process,
  onExit,
  get fs() {
    return process.getBuiltinModule('node:fs');
  },
  get tty() {
    return process.getBuiltinModule('node:tty');
  },
};
