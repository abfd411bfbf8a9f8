export { ConfigError, type ConfigPlace } from './config-error.js';
export { configFolder, type FolderOptions } from './folders.js';
export { listFolder } from './list-folder.js';
export { type Config, type ConfigOptions, loadConfig } from './load-config.js';
export { LogFile, type LogFileOptions, type LogLevel } from './log-file.js';
export { parseToml, readTomlFile } from './read-toml.js';
export { TomlDocument, type TomlTable } from './toml-document.js';
export { writeFileAtomic } from './write-atomic.js';
