// Starts both servers on loopback, and prints what each of them first says.
import { once } from 'node:events';
import { connect } from 'node:net';
import type { Component } from 'rataplan';
import { serveSsh, serveWeb } from 'rataplan/serve';

const createRoot = (): Component => ({ draw: (frame) => frame.render('served') });

const web = await serveWeb(createRoot, { port: 0, title: 'Drums' });
console.log(/<title>.*<\/title>/.exec(await (await fetch(web.url)).text())?.[0]);

const ssh = await serveSsh(createRoot, { port: 0, hostKey: 'host_key', public: true });
const socket = connect(ssh.port, '127.0.0.1');
console.log(String(await once(socket, 'data')).slice(0, 8));
socket.destroy();
await Promise.all([ssh.close(), web.close()]);
