import { mkdir, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { type Files, jsonFile, readFolder } from './files.js';
import { packOwnPackage } from './own-package.js';

/** What the templates' own documents call the app. */
const NAME_PLACEHOLDER = 'my-app';

/** Makes an app in `folder`, named after it, from a template of the package in `root`. */
export async function scaffold(folder: string, template: string, root: string): Promise<void> {
  await writeAll(folder, await collectFiles(basename(folder), template, root));
}

async function collectFiles(name: string, template: string, root: string): Promise<Files> {
  const sources = [
    ...(await readFolder(join(root, 'templates', 'common'))),
    ...(await readFolder(join(root, 'templates', template))),
  ];
  const tarball = await packOwnPackage(root);
  const tarballPath = `vendor/${tarball.fileName}`;
  const files: Files = new Map([[tarballPath, tarball.content]]);

  for (const [path, content] of sources) {
    if (path === 'package.json') {
      const manifest = JSON.parse(content.toString());
      const dependencies = { rataplan: `file:${tarballPath}`, ...manifest.dependencies };
      files.set(path, jsonFile({ ...manifest, name, dependencies }));
    } else if (/\.(md|toml)$/.test(path)) {
      files.set(path, Buffer.from(content.toString().replaceAll(NAME_PLACEHOLDER, name)));
    } else {
      // npm leaves a file named .gitignore out of a package.
      files.set(path === '_gitignore' ? '.gitignore' : path, content);
    }
  }
  return files;
}

/** Never overwrites, and takes back what it wrote if it cannot finish. */
async function writeAll(folder: string, files: Files): Promise<void> {
  const created: string[] = [];
  try {
    for (const [path, content] of files) {
      const file = join(folder, path);
      const newFolder = await mkdir(dirname(file), { recursive: true });
      if (newFolder !== undefined) created.push(newFolder);
      await writeFile(file, content, { flag: 'wx' });
      created.push(file);
    }
  } catch (error) {
    await Promise.allSettled(created.map((path) => rm(path, { recursive: true, force: true })));
    throw error;
  }
}
