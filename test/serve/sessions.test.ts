import { Subject } from 'rxjs';
import { describe, expect, test } from 'vitest';
import { startSsh, startWeb, until, visitSsh, visitWeb } from './support.js';

const protocols = {
  async ssh(options = {}) {
    const started = await startSsh({ public: true, ...options });
    return { ...started, visit: (size = {}) => visitSsh(started.server.port, size) };
  },
  async web(options = {}) {
    const started = await startWeb(options);
    return { ...started, visit: (size = {}) => visitWeb(started.server.url, size) };
  },
};
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

describe.each(Object.entries(protocols))('%s', (_, start) => {
  async function visiting(options = {}) {
    const started = await start(options);
    const visitor = await started.visit();
    await visitor.sees('size 80x24');
    return { ...started, visitor };
  }

  test('each visitor has an app, with options of its own', async () => {
    let count = 0;
    const { visitor, visit, server, log } = await visiting({ app: async () => ({ mouse: count++ === 0 }) });
    const other = await visit({ width: 60, height: 10 });
    await other.sees('size 60x10');
    expect([visitor, other].map(({ changedModes }) => changedModes.includes(1006))).toEqual([true, false]);
    visitor.type('\x1b[<0;5;3M');
    await visitor.sees('last click 4,2');
    other.type(`\x1b[200~${'字'.repeat(50_000)}\x1b[201~`);
    await other.sees('last paste 50000');
    visitor.setSize(70, 20);
    await visitor.sees('size 70x20');
    const [session] = server.sessions;
    visitor.type('q');
    await visitor.end();
    expect([visitor.changedModes, log, session.signal.aborted]).toEqual([[], ['disposed'], true]);
    expect(server.sessions).toHaveLength(1);
  });

  test('wake shows shared state in sessions that draw on demand', async () => {
    const { visitor, server, shared } = await visiting({ app: { pacing: 'on-demand' } });
    await pause(200);
    shared.text = 'news';
    server.wake();
    await visitor.sees('shared news.');
  });

  test('a burst of keys arrives whole, in slices that give other work a turn', async () => {
    let [turn, inTurn, most, count] = [undefined, 0, 0, 0];
    const root = () => ({
      handleEvent(event) {
        if (event.type !== 'key') return;
        count++;
        most = Math.max(most, ++inTurn);
        turn ??= setImmediate(() => ([turn, inTurn] = [undefined, 0]));
      },
      draw: (frame) => frame.render(`${count} keys`),
    });
    const visitor = await (await start({ root })).visit();
    await visitor.sees('0 keys');
    visitor.type('a字\x1b[A'.repeat(1000));
    await visitor.sees('3000 keys');
    expect(most).toBeLessThanOrEqual(2 * (64 + 32));
  });

  test.each([
    ['a hook', 'E'],
    ['a plain timer', 'T'],
  ])('a throw in %s ends one session, and shows no detail', async (_, key) => {
    const { visitor, visit, server, errors, log } = await visiting();
    const other = await visit();
    await other.sees('size');
    const [session] = server.sessions;
    visitor.type(key);
    await visitor.end();
    expect(visitor.told).toBe('The app has stopped because of an error.');
    expect([visitor.changedModes, log]).toEqual([[], ['disposed']]);
    expect(errors).toEqual([{ message: 'secret detail', session }]);
    other.type('k');
    await other.sees('last k');
  });

  test("an error belongs to the session that ran the code, though another's key began it", async () => {
    const news = new Subject();
    let count = 0;
    const root = () => {
      const isFaulty = count++ === 1;
      return {
        init: (ctx) => ctx.effect(news),
        handleEvent: (event) => event.type === 'key' && news.next('news'),
        update() {
          if (isFaulty) setTimeout(() => JSON.parse('{'));
        },
        draw: (frame) => frame.render('ready'),
      };
    };
    const { visit, server, errors } = await start({ root, app: { pacing: 'on-demand' } });
    const [sender, faulty] = [await visit(), await visit()];
    await faulty.sees('ready');
    const sessions = server.sessions;
    sender.type('k');
    await faulty.end();
    expect(errors[0].session).toBe(sessions[1]);
    expect(server.sessions).toEqual([sessions[0]]);
  });

  test('a root that cannot be made is reported, and frees its place', async () => {
    const root = () => Promise.reject(new Error('no database'));
    const { visit, errors } = await start({ root, limits: { sessions: 1 } });
    for (const _ of [1, 2]) await (await visit()).end();
    expect(errors.map(({ message }) => message)).toEqual(['no database', 'no database']);
  });

  test("a lost client's app is disposed", async () => {
    const { visitor, server, log, errors } = await visiting();
    visitor.drop();
    await until(() => expect([log, server.sessions, errors]).toEqual([['disposed'], [], []]));
  });

  test('a stalled terminal is sent a few frames, and then the newest', async () => {
    const { visitor, server, shared } = await visiting({ app: { frameRate: 1000 } });
    const resume = visitor.stall();
    const before = visitor.received;
    for (let step = 0; step < 200; step++) {
      shared.text = String(step % 10).repeat(60);
      server.wake();
      await pause(2);
    }
    shared.text = 'newest';
    await pause(50);
    expect(visitor.received - before).toBeLessThan(20 * 100);
    resume();
    await visitor.sees('shared newest.');
  });

  test('lines for a stalled inline view do not pile up for ever', async () => {
    let insert = () => {};
    const root = () => ({
      init(ctx) {
        insert = () => ctx.tui.insertBefore('a'.repeat(100_000));
      },
      draw: (frame) => frame.render('ready'),
    });
    const { visit, server } = await start({ root, app: { viewport: { inline: 1 } } });
    const visitor = await visit();
    await visitor.sees('ready');
    visitor.stall();
    for (let step = 0; step < 300 && server.sessions.length > 0; step++) {
      insert();
      await pause(20);
    }
    expect(server.sessions).toEqual([]);
    visitor.drop();
  });

  test('hand-off is refused unless the server allows it, and Ctrl+Z and F12 are plain keys', async () => {
    const { visitor } = await visiting();
    visitor.type('\x1a\x1b[24~H');
    await visitor.sees('A served app cannot hand off');
    await visitor.sees('keys 3.');
    const allowed = await visiting({ handOff: true });
    allowed.visitor.type('H');
    await allowed.visitor.sees('handed off');
    allowed.visitor.type('k');
    await allowed.visitor.sees('last k');
  });

  test('session.close shows its message as text', async () => {
    const { visitor } = await visiting();
    visitor.type('b');
    await visitor.end();
    expect(visitor.told).toBe('Goodbye [31m');
  });

  test('a screen never grows past the limit, however the size is reported', async () => {
    const { visitor, visit } = await visiting({ limits: { width: 100, height: 30 } });
    visitor.resize(200, 50);
    visitor.setSize(2000, 2000);
    await visitor.sees('size 100x30');
    visitor.type('\x1b[48;20;2000;0;0t');
    await visitor.sees('size 100x20');
    const huge = await visit({ width: 2000, height: 2000 });
    await huge.end();
    expect(huge.told).toBe('Your terminal is too large: it has 2000 x 2000 cells, and the limit is 100 x 30.');
  });

  test('a paste that never ends is held to the message size', async () => {
    const { visitor } = await visiting({ limits: { messageSize: 1000 } });
    visitor.type('\x1b[200~');
    for (let part = 0; part < 20 && !visitor.ended; part++) {
      visitor.type('a'.repeat(200));
      await pause(10);
    }
    await visitor.end();
    expect([visitor.told, visitor.changedModes]).toEqual(['Too much input at once: the limit is 1000 bytes.', []]);
  });

  test('replies do not add up to a message', async () => {
    const { visitor } = await visiting({ limits: { messageSize: 1000 } });
    for (let part = 0; part < 10; part++) {
      visitor.type('\x1b[?1;1R'.repeat(20));
      await pause(20);
    }
    visitor.type('k');
    await visitor.sees('last k');
  });

  test('keys put off the idle time, and replies to frames do not', async () => {
    const root = () => ({ draw: (frame) => frame.render(`frame ${frame.count}`) });
    const visitor = await (await start({ root, limits: { idleTimeout: 1000 } })).visit();
    for (let key = 0; key < 15; key++) {
      visitor.type('k');
      await pause(100);
    }
    expect(visitor.ended).toBeUndefined();
    await visitor.end();
    expect(visitor.told).toBe('Closed after 1 s without input.');
  });

  test('close restores every terminal, waits for the apps, and stops listening', async () => {
    const { visitor, server, log, visit } = await visiting({ app: { mouse: true } });
    await Promise.all([server.close(), server.close()]);
    expect(log).toEqual(['disposed']);
    await visitor.end();
    expect([visitor.told, visitor.changedModes]).toEqual(['The server is stopping.', []]);
    await expect(visit()).rejects.toThrow('ECONNREFUSED');
  });

  test.each([
    [{ limits: { session: 1 } }, 'There is no limit "session". The nearest is "sessions".'],
    [{ limits: { idleTimeout: 0 } }, 'limits.idleTimeout must be a whole number above 0, or Infinity, but is 0'],
    [{ host: '' }, 'host must be an address'],
    [{ port: '80' }, 'port must be a whole number'],
    [{ public: 'false' }, 'public must be true or false'],
    [{ public: true, authorize: () => false }, 'cannot go with'],
    [{ root: {} }, "a function that gives each visitor's root component"],
  ])('refuses the options %j', async (options, message) => {
    await expect(start(options)).rejects.toThrow(message);
  });
});
