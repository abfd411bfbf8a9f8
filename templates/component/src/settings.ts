import { existsSync } from 'node:fs';
import { join } from 'node:path';
import {
  ConfigError,
  configFolder,
  type Keymap,
  loadConfig,
  readTomlFile,
  type Style,
  type StyleLike,
  type ThemePair,
  writeFileAtomic,
} from 'rataplan';
import { builtinTheme, findThemes, type Theme } from 'rataplan/theme';
import type { Action, Mode } from './actions.js';
import { APP_NAME } from './cli.js';
import { defaultKeymap } from './keymap.js';

/** The styles that users can change in `config.toml`. They name no colour, so that they suit every theme. */
const defaultStyles = {
  title: 'bold',
  done: 'crossedOut',
  rates: 'italic',
} satisfies Record<string, StyleLike>;

export type Styles = Record<keyof typeof defaultStyles, Style>;

/** The app's defaults, with the user's choices laid over them. */
export interface Settings {
  readonly keymap: Keymap<Action, Mode>;
  readonly styles: Styles;
  /** The theme that the user picked, or else a pair that follows the terminal. */
  readonly theme: Theme | ThemePair;
  readonly themes: readonly Theme[];
  /** Trouble with themes, which is worth telling but no reason not to start. */
  readonly warnings: readonly ConfigError[];
}

/** Rejects with a `ConfigError` if the config file has a mistake. */
export async function loadSettings(configFile?: string): Promise<Settings> {
  const { keymap, styles } = await loadConfig({
    app: APP_NAME,
    file: configFile,
    keymap: defaultKeymap,
    styles: defaultStyles,
  });
  const { themes, errors: warnings } = await findThemes({ app: APP_NAME });
  const picked = await loadPickedTheme(themes).catch((error) => {
    if (!(error instanceof ConfigError)) throw error;
    warnings.push(error);
  });
  const theme = picked ?? { dark: builtinTheme('rataplan'), light: builtinTheme('rataplan-light') };
  return { keymap, styles, theme, themes, warnings };
}

/** The choice has a file of its own, so that the user's `config.toml` and its comments are never rewritten. */
export function savePickedTheme(id: string): Promise<void> {
  return writeFileAtomic(pickedThemeFile(), `theme = ${JSON.stringify(id)}\n`);
}

async function loadPickedTheme(themes: readonly Theme[]): Promise<Theme | undefined> {
  if (!existsSync(pickedThemeFile())) return undefined;
  const document = await readTomlFile(pickedThemeFile());
  const ids = themes.map((theme) => theme.id);
  const id = document.choose(['theme'], 'theme', document.data.theme, ids);
  return themes.find((theme) => theme.id === id);
}

function pickedThemeFile(): string {
  return join(configFolder(APP_NAME), 'theme.toml');
}
