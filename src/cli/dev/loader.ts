// Node's module hooks in the app's process. They get the app's code from the command.
import {
  createRequire,
  type LoadFnOutput,
  type LoadHook,
  type LoadHookContext,
  type RegisterHooksOptions,
  type ResolveHook,
} from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { ask, LOADER_FD } from './protocol.js';

/** Rataplan's own files are not in `node_modules` when the package is linked. */
const OWN_FILES = new URL('.', pathToFileURL(createRequire(import.meta.url).resolve('rataplan'))).href;

const isAppFile = (url: string | undefined): url is string =>
  url?.startsWith('file:') === true && !url.includes('/node_modules/') && !url.startsWith(OWN_FILES);

/** The URL of an import that Node could not find. Throws Node's error if the command cannot find it either. */
function findImport(specifier: string, parentURL: string | undefined, error: unknown): string {
  const path = isAppFile(parentURL) && ask(LOADER_FD, 'resolve', specifier, fileURLToPath(parentURL));
  if (!path) throw error;
  return pathToFileURL(path).href;
}

/** Whether a file is compiled whatever Node would make of it. JSON is, where an import does not say that it is JSON. */
function needsCompiling(url: string, { conditions = [], importAttributes }: LoadHookContext): boolean {
  if (!isAppFile(url)) return false;
  const path = fileURLToPath(url);
  if (!path.endsWith('.json')) return /\.([cm]?ts|[jt]sx)$/.test(path);
  return importAttributes?.type === undefined && ![...conditions].includes('require');
}

function compile(url: string): LoadFnOutput {
  const path = fileURLToPath(url);
  const answer = ask(LOADER_FD, 'compile', path);
  if ('error' in answer) throw Object.assign(new SyntaxError(answer.error), { code: 'RATAPLAN_DEV_COMPILE' });
  return { format: path.endsWith('.cts') ? 'commonjs' : 'module', source: answer.code, shortCircuit: true };
}

/** Of the files that Node has read itself, the app's ES modules can be patched, and its others are only watched. */
function adopt(url: string, loaded: LoadFnOutput): LoadFnOutput {
  if (!isAppFile(url)) return loaded;
  if (loaded.format === 'module') return compile(url);
  ask(LOADER_FD, 'track', fileURLToPath(url));
  return loaded;
}

export const hooks: RegisterHooksOptions = {
  resolve(specifier, context, next) {
    try {
      return next(specifier, context);
    } catch (error) {
      return { url: findImport(specifier, context.parentURL, error), shortCircuit: true };
    }
  },
  load: (url, context, next) => (needsCompiling(url, context) ? compile(url) : adopt(url, next(url, context))),
};

// The same for `register` before Node 26, which loads this file again on a thread of its own.
export const resolve: ResolveHook = async (specifier, context, next) => {
  try {
    return await next(specifier, context);
  } catch (error) {
    return next(findImport(specifier, context.parentURL, error), context);
  }
};

export const load: LoadHook = async (url, context, next) =>
  needsCompiling(url, context) ? compile(url) : adopt(url, await next(url, context));
