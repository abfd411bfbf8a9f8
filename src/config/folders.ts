import type { Environment } from '../base/environment.js';
import { show } from '../base/validate.js';

/** What decides where an app's files go. Each part is that of this process by default. */
export interface FolderOptions {
  /** The environment variables. */
  readonly env?: Environment;
  /** As `process.platform`. */
  readonly platform?: string;
  /** The user's home folder. */
  readonly home?: string;
}

const PLACES = {
  config: {
    xdg: 'XDG_CONFIG_HOME',
    unix: '.config',
    mac: 'Library/Application Support',
    windows: 'APPDATA',
    appData: 'Roaming',
  },
  log: { xdg: 'XDG_STATE_HOME', unix: '.local/state', mac: 'Library/Logs', windows: 'LOCALAPPDATA', appData: 'Local' },
};

/**
 * The folder for an app's settings: under `$XDG_CONFIG_HOME` if that is set, and otherwise under `~/.config`,
 * `~/Library/Application Support` on macOS, or `%APPDATA%` on Windows. It is not created.
 */
export function configFolder(app: string, options?: FolderOptions): string {
  return appFolder('config', app, options);
}

export function appFolder(kind: keyof typeof PLACES, app: string, options: FolderOptions = {}): string {
  if (typeof app !== 'string' || /^\.{0,2}$|[\\/\0]/.test(app)) {
    throw new RangeError(`app must be a name for a folder, such as 'my-app', but is ${show(app)}`);
  }
  const { env = process.env, platform = process.platform } = options;
  const path = process.getBuiltinModule('node:path')[platform === 'win32' ? 'win32' : 'posix'];
  const place = PLACES[kind];
  const chosen = [env[place.xdg], platform === 'win32' ? env[place.windows] : undefined].find(
    (folder) => folder && path.isAbsolute(folder),
  );
  if (chosen) return path.join(chosen, app);
  const home = options.home ?? process.getBuiltinModule('node:os').homedir();
  if (platform === 'win32') return path.join(home, 'AppData', place.appData, app);
  return path.join(home, platform === 'darwin' ? place.mac : place.unix, app);
}
