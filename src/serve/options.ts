import type { Component } from '../app/component.js';
import type { AppOptions } from '../app/options.js';
import { refuse, toFlag } from '../base/validate.js';
import type { ServeLimits } from './limits.js';

/** One visitor's run of the app. */
export interface Session {
  /**
   * Over SSH, the name that the visitor typed, which proves nothing unless `authorize` checked it. On the web, the name
   * that `authorize` gave, if any.
   */
  readonly user: string | undefined;
  /** The SSH key that the visitor proved to have, as `ssh-keygen -l` shows it: `SHA256:…`. */
  readonly fingerprint: string | undefined;
  /** The visitor's IP address. */
  readonly address: string;
  /** Aborts when the session begins to end, for whatever reason. */
  readonly signal: AbortSignal;
  /** The status that `ssh` exits with, from 0 to 255. Default 0. It is 1 if the app fails or the server ends the session. */
  exitCode: number;
  /** Ends the session, and shows the visitor a line of text if one is given. */
  close(message?: string): void;
}

/** Gives a visitor's root component. */
export type RootFactory<A = never, C = unknown> = (session: Session) => (C & Component<A>) | Promise<C & Component<A>>;

/** The options of a visitor's `App`. */
export type SessionAppOptions<A = never> = Omit<AppOptions<A>, 'backend' | 'clock'>;

/** The options that `serveSsh` and `serveWeb` have in common. */
export interface ServeOptions<A = never> {
  /** The port to listen on, or 0 for any free one. Default 2222 for SSH, and 8080 for the web. */
  readonly port?: number;
  /** The address to listen on. Default `'127.0.0.1'`, which only this machine can reach. */
  readonly host?: string;
  /** Lets in everyone who can reach the port. */
  readonly public?: boolean;
  /** The options of each visitor's `App`, or a function that gives them for a session. */
  readonly app?: SessionAppOptions<A> | ((session: Session) => SessionAppOptions<A> | Promise<SessionAppOptions<A>>);
  /** The limits that should differ from the defaults. */
  readonly limits?: ServeLimits;
  /** Allows `tui.handOff`. A program that its task starts runs on the server's terminal, so the default is `false`. */
  readonly handOff?: boolean;
  /** Gets each error that ends a session, and the server's own problems, which have no session. Default: prints it. */
  readonly onError?: (error: unknown, session: Session | undefined) => void;
}

/** A running server. */
export interface AppServer {
  /** The port that it listens on. */
  readonly port: number;
  /** The sessions that are open, the oldest first. */
  readonly sessions: readonly Session[];
  /** Says that shared state has changed: every session draws within one frame. */
  wake(): void;
  /** Stops listening, ends every session and restores its terminal. It may be called more than once. */
  close(): Promise<void>;
}

export function checkFunction(value: unknown, name: string): void {
  if (value !== undefined && typeof value !== 'function') refuse(name, 'a function', value);
}

export function checkFilled(value: unknown, name: string, expected: string): void {
  if (typeof value !== 'string' || value === '') refuse(name, expected, value);
}

export function checkServeOptions(createRoot: unknown, options: ServeOptions<unknown>): void {
  if (typeof createRoot !== 'function') {
    refuse('The first argument', "a function that gives each visitor's root component", createRoot);
  }
  if (typeof options !== 'object' || options === null) refuse('The options', 'an object', options);
  const { port = 0, host, app = {} } = options;
  if (!Number.isInteger(port) || port < 0 || port > 65_535) refuse('port', 'a whole number from 0 to 65535', port);
  // Node takes an empty host to mean every address.
  if (host !== undefined) checkFilled(host, 'host', "an address, such as '0.0.0.0'");
  if (typeof app !== 'function' && (typeof app !== 'object' || app === null)) {
    refuse('app', 'the options of an App, or a function that gives them', app);
  }
  for (const flag of ['public', 'handOff'] as const) if (options[flag] !== undefined) toFlag(options[flag], flag);
  checkFunction(options.onError, 'onError');
}
