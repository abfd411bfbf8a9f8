import { isIPv6 } from 'node:net';
import { nearest, refuse, show } from '../base/validate.js';

/** What visitors may take of a server. `Infinity` lifts a limit. */
export interface ServeLimits {
  /** Sessions at once. Default 500. */
  readonly sessions?: number;
  /** Sessions at once from one address, or from one /64 network of IPv6. Default 32. */
  readonly sessionsPerAddress?: number;
  /** Milliseconds from connecting until the session must have begun. Default 60,000. */
  readonly loginTimeout?: number;
  /** Keys that one SSH connection may try. Default 10. */
  readonly loginTries?: number;
  /** Milliseconds without a key, a paste or the mouse, after which a session ends. Default: an hour. */
  readonly idleTimeout?: number;
  /** Columns. Default 800. */
  readonly width?: number;
  /** Rows. Default 250. */
  readonly height?: number;
  /** Bytes of input at once, such as one paste. Default 262,144. */
  readonly messageSize?: number;
  /** Bytes of input a second, on average. Default 32,768. */
  readonly inputRate?: number;
}

export type Limits = Required<ServeLimits>;

const DEFAULTS: Limits = {
  sessions: 500,
  sessionsPerAddress: 32,
  loginTimeout: 60_000,
  loginTries: 10,
  idleTimeout: 3_600_000,
  width: 800,
  height: 250,
  messageSize: 262_144,
  inputRate: 32_768,
};

/** Fills in the defaults. A misspelt limit is refused, because it would silently not hold. */
export function toLimits(given: ServeLimits = {}): Limits {
  if (typeof given !== 'object' || given === null) refuse('limits', 'an object', given);
  const limits = { ...DEFAULTS };
  for (const [name, value] of Object.entries(given)) {
    if (!Object.hasOwn(DEFAULTS, name)) {
      throw new TypeError(`There is no limit ${show(name)}. The nearest is "${nearest(name, Object.keys(DEFAULTS))}".`);
    }
    if (value === undefined) continue;
    if (!(Number.isInteger(value) && value > 0) && value !== Number.POSITIVE_INFINITY) {
      refuse(`limits.${name}`, 'a whole number above 0, or Infinity', value);
    }
    limits[name as keyof Limits] = value;
  }
  return limits;
}

/** A timer for a limit. One that is longer than Node's timers take, about 25 days, never runs out. */
export function startDeadline(milliseconds: number, task: () => void): NodeJS.Timeout | undefined {
  return milliseconds < 2 ** 31 ? setTimeout(task, milliseconds) : undefined;
}

export function showDuration(milliseconds: number): string {
  return milliseconds < 120_000 ? `${milliseconds / 1000} s` : `${Math.round(milliseconds / 60_000)} minutes`;
}

/** Counts what is in use, in all and for each address. */
export class Quota {
  private readonly most: number;
  private readonly mostPerAddress: number;
  private readonly used = new Map<string, number>();
  private total = 0;

  constructor(most: number, mostPerAddress: number) {
    this.most = most;
    this.mostPerAddress = mostPerAddress;
  }

  /** Takes one place. If there is none, returns what to tell the visitor. */
  take(address: string): string | undefined {
    const network = networkOf(address);
    const used = this.used.get(network) ?? 0;
    if (used >= this.mostPerAddress) return 'Too many sessions from your address. Close one, and try again.';
    if (this.total >= this.most) return 'The server is full. Try again later.';
    this.used.set(network, used + 1);
    this.total++;
    return undefined;
  }

  release(address: string): void {
    const network = networkOf(address);
    const used = (this.used.get(network) ?? 1) - 1;
    if (used > 0) this.used.set(network, used);
    else this.used.delete(network);
    this.total--;
  }
}

/** Bounds connections, logged in or not. It leaves room for those that log in only to be told that the server is full. */
export function connectionQuota({ sessions, sessionsPerAddress }: Limits): Quota {
  return new Quota(sessions * 2 + 16, sessionsPerAddress * 2 + 16);
}

/** Whoever has one IPv6 address usually has all of its /64 network. */
function networkOf(address: string): string {
  if (!isIPv6(address)) return address;
  const [head, tail] = address.split('::').map((part) => (part === '' ? [] : part.split(':')));
  const groups = tail ? [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail] : head;
  return groups
    .slice(0, 4)
    .map((group) => Number.parseInt(group, 16))
    .join(':');
}

/** Allows a burst, and after it a steady rate. */
export class TokenBucket {
  private readonly perSecond: number;
  private readonly burst: number;
  private debt = 0;
  private updatedAt = performance.now();

  constructor(perSecond: number, burst: number) {
    this.perSecond = perSecond;
    this.burst = burst;
  }

  /** Spends an amount. Returns how many milliseconds too early that was, or 0. */
  spend(amount: number): number {
    if (this.perSecond === Number.POSITIVE_INFINITY) return 0;
    const now = performance.now();
    this.debt = Math.max(0, this.debt - ((now - this.updatedAt) * this.perSecond) / 1000) + amount;
    this.updatedAt = now;
    return Math.max(0, ((this.debt - this.burst) * 1000) / this.perSecond);
  }
}
