import { accessSync, chmodSync, constants, existsSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

/** The folder of the installed node-pty, if it can be found from here. */
export function findNodePty(): string | undefined {
  try {
    return dirname(dirname(createRequire(import.meta.url).resolve('node-pty')));
  } catch {
    return undefined;
  }
}

/**
 * node-pty 1.1.0 ships the helper that starts programs on macOS without its execute bit, so that every start fails with
 * "posix_spawnp failed". This sets the bit, or throws an error with the command that does.
 */
export function repairSpawnHelper(nodePty: string, chmod = chmodSync): void {
  for (const folder of ['build/Release', `prebuilds/darwin-${process.arch}`]) {
    const helper = join(nodePty, folder, 'spawn-helper');
    if (!existsSync(helper)) continue;
    try {
      if (!isExecutable(helper)) chmod(helper, statSync(helper).mode | 0o111);
    } catch (cause) {
      const quoted = `'${helper.replaceAll("'", "'\\''")}'`;
      throw new Error(`node-pty cannot start programs, because its helper is not executable. Run: chmod +x ${quoted}`, {
        cause,
      });
    }
    // node-pty uses the first that it finds.
    return;
  }
}

export function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
