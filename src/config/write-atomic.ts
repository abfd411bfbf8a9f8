/**
 * Replaces a file in one step, so that a crash leaves the old contents or the new, never a mix. Its folder is created
 * if need be, its permissions are kept, and a symbolic link (as dotfile managers make) is followed, not replaced.
 */
export async function writeFileAtomic(path: string, contents: string | Uint8Array): Promise<void> {
  const fs = process.getBuiltinModule('node:fs/promises');
  const { dirname } = process.getBuiltinModule('node:path');
  const write = async (): Promise<void> => {
    const target = await fs.realpath(path).catch(() => path);
    await fs.mkdir(dirname(target), { recursive: true });
    const existing = await fs.stat(target).catch(() => undefined);
    const draft = `${target}.${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
    const handle = await fs.open(draft, 'wx');
    try {
      try {
        if (existing) await handle.chmod(existing.mode & 0o777);
        await handle.writeFile(contents);
        await handle.sync();
      } finally {
        await handle.close();
      }
      await fs.rename(draft, target);
    } catch (error) {
      await fs.rm(draft, { force: true });
      throw error;
    }
  };

  const turn = (lastWrites.get(path) ?? Promise.resolve()).then(write, write);
  lastWrites.set(path, turn);
  try {
    await turn;
  } finally {
    if (lastWrites.get(path) === turn) lastWrites.delete(path);
  }
}

/** Writes to one path take turns, so that the last one asked for is the one that stays. */
const lastWrites = new Map<string, Promise<void>>();
