import { system } from './system.js';

let path: string | undefined;
let uses = 0;

/**
 * The file that `RATAPLAN_RECORD` names. So that no recording is written over, the variable is kept from child
 * processes, and each further `Tui` of this process gets a numbered file: `run.cast`, `run-2.cast` and so on.
 */
export function takeRecordPath(): string | undefined {
  const { env } = system.process;
  if (env.RATAPLAN_RECORD) {
    path = env.RATAPLAN_RECORD;
    uses = 0;
    delete env.RATAPLAN_RECORD;
  }
  uses++;
  return uses === 1 ? path : path?.replace(/(\.[^./\\]*)?$/, `-${uses}$1`);
}
