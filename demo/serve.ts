import { join } from 'node:path';
import { configFolder } from 'rataplan';
import { serveSsh, serveWeb } from 'rataplan/serve';
import { share } from 'rxjs';
import { Demo, demoOptions } from './demo.js';
import { watchMachine } from './machine.js';

/** Serves the demo to this machine alone, and prints how to connect. */
export async function serveDemo({ web, ssh, port }: { web?: boolean; ssh?: boolean; port?: string }): Promise<void> {
  if (port !== undefined && (!/^\d+$/.test(port) || (web && ssh))) {
    throw new Error('--port takes a number, and goes with either --web or --ssh.');
  }
  // One reading of the machine serves all visitors, and stops when the last has gone.
  const samples = watchMachine().pipe(share());
  const root = () => new Demo(samples, { served: true });
  const options = { port: port === undefined ? undefined : Number(port), app: { ...demoOptions, inspector: false } };
  if (web) {
    const server = await serveWeb(root, { ...options, title: 'Rataplan' });
    console.log(`Open ${server.url}`);
  }
  if (ssh) {
    const hostKey = join(configFolder('rataplan-demo'), 'host_key');
    const server = await serveSsh(root, { ...options, hostKey, public: true });
    console.log(`Connect with: ssh -p ${server.port} 127.0.0.1\nThe host key is ${server.fingerprint}`);
  }
  console.log('Only this machine can connect. Ctrl+C stops the server.');
}
