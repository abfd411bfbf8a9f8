// Node's module hooks, which run on a thread of their own in the app's process. They get the app's code from the command.
import type { LoadHook, ResolveHook } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { ask, LOADER_FD } from './protocol.js';

/** Rataplan's own files are not in `node_modules` when the package is linked. */
const OWN_FILES = new URL('../..', import.meta.url).href;

const isAppFile = (url: string | undefined): url is string =>
  url?.startsWith('file:') === true && !url.includes('/node_modules/') && !url.startsWith(OWN_FILES);

export const resolve: ResolveHook = async (specifier, context, nextResolve) => {
  try {
    return await nextResolve(specifier, context);
  } catch (error) {
    const { parentURL } = context;
    const path = isAppFile(parentURL) && ask(LOADER_FD, 'resolve', specifier, fileURLToPath(parentURL));
    if (!path) throw error;
    return nextResolve(pathToFileURL(path).href, context);
  }
};

export const load: LoadHook = async (url, context, nextLoad) => {
  if (!isAppFile(url)) return nextLoad(url, context);
  const path = fileURLToPath(url);
  const isBareJson = path.endsWith('.json') && context.importAttributes.type === undefined;
  if (!isBareJson && !/\.([cm]?ts|[jt]sx)$/.test(path)) {
    const loaded = await nextLoad(url, context);
    if (loaded.format !== 'module') {
      ask(LOADER_FD, 'track', path);
      return loaded;
    }
  }
  const answer = ask(LOADER_FD, 'compile', path);
  if ('error' in answer) throw Object.assign(new SyntaxError(answer.error), { code: 'RATAPLAN_DEV_COMPILE' });
  return { format: path.endsWith('.cts') ? 'commonjs' : 'module', source: answer.code, shortCircuit: true };
};
