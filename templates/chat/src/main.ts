import { App } from 'rataplan';
import { Chat, OPTIONS } from './chat.js';
import { listFiles } from './files.js';
import { scriptedModel } from './model.js';

await new App(new Chat(scriptedModel, await listFiles('.')), OPTIONS).run();
