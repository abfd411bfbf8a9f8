import type { AuthContext, PublicKeyAuthContext } from 'ssh2';
import type { Identity } from '../visit.js';
import type { AuthorizedKeys } from './authorized-keys.js';
import { fingerprintOf, type KeyTools, readPublicKey } from './keys.js';
import type { SshLogin } from './serve-ssh.js';

/** Apps show and log the name, so it is short and holds nothing that a terminal or a reader could mistake. */
const USER_NAME = /^[^\p{Cc}\p{Cf}\p{Zl}\p{Zp}]{1,128}$/u;

/** Who may log in. Each check that is present must pass. */
export interface LoginRules {
  readonly tools: KeyTools;
  readonly isPublic: boolean;
  readonly keys: AuthorizedKeys | undefined;
  readonly authorize: ((login: SshLogin) => boolean | Promise<boolean>) | undefined;
}

/** `'sign'` answers a client that asks whether a key would do. It grants nothing. */
export type Verdict = Identity | 'sign' | 'refused';

/** Judges one request to log in. Nothing is carried over from earlier ones, which may have named other keys. */
export async function judge(request: AuthContext, address: string, rules: LoginRules): Promise<Verdict> {
  const user = request.username;
  if (!USER_NAME.test(user)) return 'refused';
  if (rules.isPublic && request.method !== 'publickey') return { user, fingerprint: undefined, address };
  if (request.method !== 'publickey') return 'refused';

  const { key: offered, signature, blob, hashAlgo } = request as PublicKeyAuthContext & { hashAlgo?: string };
  const key = readPublicKey(rules.tools, offered.algo, offered.data.toString('base64'));
  // RSA with no hash named means SHA-1.
  if (typeof key === 'string' || (key.type === 'ssh-rsa' && !hashAlgo)) return 'refused';
  const fingerprint = fingerprintOf(key);
  if (rules.keys && !(await rules.keys.has(fingerprint))) return 'refused';
  if (!signature || !blob) return 'sign';
  // `verify` returns an Error, which is truthy, for a signature that it cannot read.
  if (key.verify(blob, signature, hashAlgo) !== true) return 'refused';
  if (rules.authorize && (await rules.authorize({ user, fingerprint, address })) !== true) return 'refused';
  return { user, fingerprint, address };
}
