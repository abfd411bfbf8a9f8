import { App } from 'rataplan';
import { Demo, demoOptions } from './demo.js';

await new App(new Demo(), demoOptions).run();
