import { createRequire } from 'node:module';

/**
 * Finds the optional packages, and returns a `require` for them. No bundler follows it, so an app that does not serve
 * builds without them.
 */
export function findPackages(user: string, names: readonly string[]): ReturnType<typeof createRequire> {
  const load = createRequire(import.meta.url);
  const missing = names.filter((name) => {
    try {
      load.resolve(name);
      return false;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'MODULE_NOT_FOUND') return true;
      throw error;
    }
  });
  if (missing.length > 0) {
    throw new Error(`${user} needs packages that are not installed. Run: npm install ${missing.join(' ')}`);
  }
  return load;
}
