export { LogFile, type LogFileOptions, type LogLevel } from './log-file.js';
