export type { ServeLimits } from './limits.js';
export type { AppServer, RootFactory, ServeOptions, Session, SessionAppOptions } from './options.js';
export { type SshLogin, type SshOptions, type SshServer, serveSsh } from './ssh/serve-ssh.js';
export { serveWeb, type WebOptions, type WebServer } from './web/serve-web.js';
