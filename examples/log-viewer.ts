// A log viewer that follows a file or a pipe, keeps its colours and searches it as you type.
//
//   npm run example -- log-viewer app.log      make 2>&1 | npm run example -- log-viewer
import { App } from 'rataplan';
import { openSource } from './log-viewer/sources.js';
import { Viewer } from './log-viewer/viewer.js';

const source = await openSource(process.argv[2]).catch((error: Error) => {
  console.error(`log-viewer: ${error.message}`);
  return process.exit(1);
});
await new App(new Viewer(source), { mouse: true }).run();
