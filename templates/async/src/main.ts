import { run } from './app.js';
import { reportFailure } from './errors.js';
import { withTui } from './tui.js';

await withTui(run).catch(reportFailure);
