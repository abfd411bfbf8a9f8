import { type FSWatcher, readdirSync, statSync, watch } from 'node:fs';
import { basename, join } from 'node:path';

/** A save is several events, and several files may be saved together. */
const QUIET_MS = 8;
/** How long a file may be gone or empty in the middle of a save. */
const SAVING_MS = 400;
/** Each folder takes a watch, of which the system has a limited number. Those of loaded files are watched beyond this. */
const MOST_FOLDERS = 1000;

const isSkipped = (name: string): boolean => name === 'node_modules' || name.startsWith('.');

function statOf(path: string): ReturnType<typeof statSync> {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Tells of saved files. It watches folders, since a watch on a file is lost when an editor renames another over it. */
export class Watcher {
  private readonly matters: (path: string) => boolean;
  private readonly onSave: (paths: string[]) => void;
  private readonly folders = new Map<string, FSWatcher>();
  /** The files that have had events, and when each had its last. */
  private readonly touched = new Map<string, number>();
  private timer: NodeJS.Timeout | undefined;

  constructor(matters: (path: string) => boolean, onSave: (paths: string[]) => void) {
    this.matters = matters;
    this.onSave = onSave;
  }

  /** Watches a folder and those in it. In one that is new, the files count as saved. */
  addTree(root: string, isNew = false): void {
    const queue = [root];
    for (const folder of queue) {
      if (this.folders.size >= MOST_FOLDERS || !this.add(folder)) continue;
      try {
        for (const entry of readdirSync(folder, { withFileTypes: true })) {
          if (entry.isDirectory() && !isSkipped(entry.name)) queue.push(join(folder, entry.name));
          else if (isNew && entry.isFile()) this.touch(join(folder, entry.name));
        }
      } catch {
        // It has just been removed, or may not be read.
      }
    }
  }

  /** Watches a folder, and tells whether it can. */
  add(folder: string): boolean {
    if (this.folders.has(folder)) return true;
    try {
      const watcher = watch(folder, (type, name) => name && this.notice(join(folder, name), type === 'rename'));
      watcher.on('error', () => this.remove(folder));
      this.folders.set(folder, watcher);
      return true;
    } catch {
      return false;
    }
  }

  close(): void {
    clearTimeout(this.timer);
    for (const folder of this.folders.keys()) this.remove(folder);
  }

  private remove(folder: string): void {
    this.folders.get(folder)?.close();
    this.folders.delete(folder);
  }

  private notice(path: string, renamed: boolean): void {
    if (renamed && !isSkipped(basename(path))) {
      // A folder that was replaced, as by a checkout, needs a new watch.
      const inside = [...this.folders.keys()].filter((one) => one === path || one.startsWith(join(path, '/')));
      for (const folder of inside) this.remove(folder);
      if (statOf(path)?.isDirectory()) this.addTree(path, true);
    }
    this.touch(path);
  }

  private touch(path: string): void {
    if (!this.matters(path)) return;
    this.touched.set(path, performance.now());
    this.wait(QUIET_MS);
  }

  private wait(ms: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.settle(), ms);
  }

  private settle(): void {
    const now = performance.now();
    const waits = [...this.touched].map(([path, time]) => (statOf(path)?.size ? 0 : time + SAVING_MS - now));
    if (waits.some((ms) => ms > 0)) {
      this.wait(Math.max(...waits));
      return;
    }
    const paths = [...this.touched.keys()];
    this.touched.clear();
    this.onSave(paths);
  }
}
