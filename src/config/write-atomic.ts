/**
 * Replaces a file in one step, so that a crash leaves the old contents or the new, never a mix. Its folder is created
 * if need be, its permissions are kept, and a symbolic link (as dotfile managers make) is followed, not replaced.
 */
export async function writeFileAtomic(path: string, contents: string | Uint8Array): Promise<void> {
  const fs = process.getBuiltinModule('node:fs/promises');
  const { dirname } = process.getBuiltinModule('node:path');
  const write = async (): Promise<void> => {
    const target = await followLinks(path);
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

/** Where a path leads. Unlike `realpath`, it also follows a link to a file that does not exist yet. */
async function followLinks(path: string, hops = 0): Promise<string> {
  const fs = process.getBuiltinModule('node:fs/promises');
  const { basename, dirname, isAbsolute, join, sep } = process.getBuiltinModule('node:path');
  try {
    return await fs.realpath(path);
  } catch (error) {
    // Any other failure, such as links that lead in a circle, must not end with the link replaced.
    if ((error as { code?: string }).code !== 'ENOENT' || dirname(path) === path || hops > 40) throw error;
  }
  const folder = await followLinks(dirname(path), hops);
  const place = join(folder, basename(path));
  const link = await fs.readlink(place).catch(() => undefined);
  if (link === undefined) return place;
  // Not `join`, which would cancel a `..` against a folder that may be a link itself.
  return followLinks(isAbsolute(link) ? link : folder + sep + link, hops + 1);
}

/** Writes to one path take turns, so that the last one asked for is the one that stays. */
const lastWrites = new Map<string, Promise<void>>();
