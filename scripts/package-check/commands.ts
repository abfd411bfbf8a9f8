import { execFile } from 'node:child_process';
import { delimiter } from 'node:path';

type Variables = Record<string, string | undefined>;

const OURS = /^(npm_(package|lifecycle|command|config_local_prefix)|VITEST|NODE_(ENV|PATH|OPTIONS)$|INIT_CWD$)/;

/** The search path without the checkout's tools, which would hide a dependency that a template lacks. */
export const PATH = (process.env.PATH ?? '')
  .split(delimiter)
  .filter((folder) => !folder.includes('node_modules'))
  .join(delimiter);

const USER_VARIABLES: Variables = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !OURS.test(name))),
  PATH,
  NO_COLOR: '1',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_prefer_offline: 'true',
  // Any attempt to compile fails, unless a check asks for the compiler back.
  CC: 'false',
  CXX: 'false',
};

/** Runs a command as a user's shell would, and gives all that it printed. Rejects unless it exits with 0. */
export function run(cwd: string, [command, ...args]: readonly string[], variables: Variables = {}): Promise<string> {
  const env = { ...USER_VARIABLES, ...variables };
  return new Promise((resolve, reject) => {
    execFile(command, args, { cwd, env, maxBuffer: 64 << 20 }, (error, stdout, stderr) => {
      if (error)
        reject(new Error(`"${command} ${args.join(' ')}" failed in ${cwd} (${error.code}):\n${stdout}${stderr}`));
      else resolve(stdout + stderr);
    });
  });
}
