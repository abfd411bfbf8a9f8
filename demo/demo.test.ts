import { cpus, release } from 'node:os';
import { testApp } from 'rataplan/testing';
import { firstValueFrom, interval, map, skip, startWith } from 'rxjs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { Demo, demoOptions } from './demo.js';
import { formatBytes, formatDuration } from './format.js';
import { watchMachine } from './machine.js';

const GB = 1024 ** 3;
const sampleAt = (tick, cores = 4) => ({
  cores: Array(cores).fill(0.25),
  load: 1,
  uptime: 7200,
  memory: { used: (2 + tick) * GB, total: 16 * GB },
  disk: { used: 0, total: 0 },
  heap: { used: GB, total: GB },
  loop: 0.5,
});

async function start(options = {}, cores = 4, demo = {}) {
  const samples = interval(1000).pipe(
    startWith(-1),
    map((tick) => sampleAt(tick + 1, cores)),
  );
  // A low frame rate keeps advancing the clock cheap.
  const app = await testApp(new Demo(samples, demo), { ...demoOptions, frameRate: 5, ...options });
  onTestFinished(() => app.close());
  return app;
}

const TABS = ['History', 'World', 'Orders', 'Streamed', 'Project', 'Ticket', 'Flex modes', 'Tailwind', 'Method'];

describe('the shell', { timeout: 30_000 }, () => {
  it.each(TABS.map((title, index) => [String(index + 1), title]))(
    'shows tab %s at any size, and quits from it on q',
    async (key, title) => {
      const app = await start();
      await app.press(key);
      for (const [width, height] of [
        [1, 1],
        [3, 2],
        [20, 8],
        [200, 3],
        [5, 50],
        [200, 50],
        [80, 24],
      ]) {
        await app.resize(width, height);
        if (width >= 80 && height >= 24) expect(app.text).toContain(title);
      }
      expect(app.lines[23]).toMatch(/^ q quit {2}1-9 tabs {2}\? help[^…]*$/);
      await app.press('q');
      expect(app.running).toBe(false);
    },
  );

  it('turns pages by click and by arrow', async () => {
    const app = await start();
    await app.click('Layout');
    expect(app.text).toContain('Flex modes');
    await app.press('left');
    expect(app.text).toContain('Ticket');
  });

  it('finds commands, and lists the keys of the page', async () => {
    const app = await start();
    await app.press('ctrl+p');
    await app.type('go lay\n');
    expect(app.text).toContain('Flex modes');
    await app.resize(100, 40);
    await app.press('?');
    expect(app.text).toMatch(/z +Turn motion off/);
    expect(app.text).toMatch(/k +kind/);
  });

  it('moves the charts until motion is turned off', async () => {
    const app = await start();
    await app.press('2');
    const first = app.lines;
    await app.advance(600);
    expect(app.lines).not.toEqual(first);
    await app.press('z');
    const still = app.lines;
    await app.advance(1200);
    app.expectScreen(still);
  });

  it('shows a visitor nothing that identifies the machine', async () => {
    const facts = [release().slice(0, 12), cpus()[0].model.slice(0, 8), process.version, 'Uptime', 'Disk', 'f12'];
    const shown = async (served) => {
      const app = await start({}, 4, { served });
      await app.resize(200, 50);
      return facts.filter((fact) => app.text.includes(fact));
    };
    expect(await shown(false)).toEqual(facts);
    expect(await shown(true)).toEqual([]);
  });

  it('keeps its colours with no theme', async () => {
    const app = await start({ theme: undefined });
    await app.press('7');
    const { fg, bg } = app.cell(app.lines[2].indexOf('length(12)'), 2);
    expect(Math.max(...bg.toRgb()) - Math.max(...fg.toRgb())).toBeGreaterThan(100);
  });

  it('keeps two runs apart', async () => {
    const [one, other] = [await start(), await start()];
    await other.press('3');
    const untouched = other.lines;
    await one.press('3', 'end', 'space', 's');
    await other.press('1', '3');
    other.expectScreen(untouched);
  });

  it('picks a theme on t', async () => {
    const app = await start();
    await app.press('8');
    expect(app.text).not.toContain('#bd93f9');
    await app.press('t');
    await app.type('dracula');
    await app.press('enter');
    expect(app.text).toMatch(/accent.primary +#bd93f9/);
  });

  it('crumbles on d, and comes back on any key', async () => {
    const app = await start();
    await app.press('7');
    const before = app.lines;
    await app.press('d');
    await app.advance(6000);
    expect(app.text).toContain('Press any key to put it all back');
    expect(app.lines.slice(0, 6).join('').trim()).toBe('');
    await app.press('x');
    app.expectScreen(before);
  });
});

describe('the pages', { timeout: 30_000 }, () => {
  it('follow the samples, on any number of cores', async () => {
    const app = await start({}, 192);
    expect(app.text).toMatch(/Memory .* 2.0G of {2}16G/);
    await app.advance(3000);
    expect(app.text).toMatch(/Memory .* 5.0G of {2}16G/);
  });

  it('narrow, sort and mark the orders', async () => {
    const app = await start();
    await app.press('3', 'end');
    expect(app.text).toMatch(/100,000 .*€/);
    await app.click('Bongos');
    await app.click('[✓] Seattle');
    const cells = () => app.lines.slice(3, 21).map((row) => row.slice(22));
    expect(cells().filter((row) => !row.includes('Bongos') || row.includes('Seattle'))).toEqual([]);
    await app.click('shipped', { button: 'right' });
    await app.click('Mark');
    expect(app.text).toContain('1 marked');
    await app.click('Total');
    await app.advance(3000);
    await app.press('home');
    expect(cells()[0]).toContain('€40 ');
  });

  it('stream a reply, go on with it after another tab, and complete a command', async () => {
    const app = await start();
    await app.press('4');
    await app.advance(600);
    expect(app.text).toContain('It drifts');
    expect(app.text).toContain('+5 -3');
    await app.press('1', '4');
    await app.advance(6000);
    expect(app.text).toContain('Blame the drummer');
    expect(app.text).not.toContain('Writing');
    await app.press('tab');
    await app.type('/tem');
    expect(app.text).toContain('The usual markings');
    await app.press('enter', 'enter');
    await app.advance(2000);
    expect(app.text).toContain('Presto, 168 to 200');
  });

  it('open made-up files, never leave their project, and search the log', async () => {
    const app = await start();
    await app.press('5', 'end');
    expect(app.text).toContain('of bar 250000');
    await app.press('home');
    await app.type('/bar 77,\n');
    await app.advance(400);
    expect(app.text).toContain('beat 1 of bar 77,');
    await app.click('src/', { clicks: 2 });
    await app.click('sound.ts');
    expect(app.text).toContain("'TOCK'");
    await app.press('left', 'left', 'left');
    expect(app.text).toMatch(/\/metronome .*config\.toml/s);
  });

  it('check the form, take q as a letter, and book after asking', async () => {
    const app = await start();
    await app.press('6', 'tab', 'enter');
    await app.advance(200);
    expect(app.text).toContain('That is not an address');
    await app.type('q@example.com');
    await app.press('tab');
    await app.type('secret');
    expect(app.text).not.toContain('secret');
    await app.press('enter');
    await app.advance(1500);
    expect(app.text).toContain('Book a snare drum lesson for Tam Tam?');
    await app.press('enter');
    await app.advance(1500);
    expect(app.text).toContain('Nothing was sent');
    await app.advance(8000);
    expect(app.text).toContain('B O O K E D');
    await app.press('escape', 'q');
    expect(app.running).toBe(false);
  });

  it('edit constraints by key and mouse', async () => {
    const app = await start();
    await app.press('7', 'up', 'up');
    await app.click('max(16)');
    await app.press('k', '+', 'a');
    await app.advance(2000);
    expect(app.lines[2]).toContain("[ length(14) ,  '20%' ,  min(8) ,  length(12) ], { spacing: 2 }");
    expect(app.lines.find((row) => row.includes('start'))).toMatch(/ 14 .* 12 .* 17 .* 12 /);
  });

  it('trace a picture and draw it', async () => {
    const app = await start();
    await app.press('9', 'down');
    await app.waitFor(() => app.text.includes('▀▀▀▀') || app.text.includes('▄▄▄▄'), { timeout: 25_000 });
    const [red, green, blue] = app.cell(47, 10).fg.toRgb();
    expect(red).toBeGreaterThan(1.5 * Math.max(green, blue));
  });
});

it('samples this machine', async () => {
  const { cores, memory, loop } = await firstValueFrom(watchMachine().pipe(skip(1)));
  expect([...cores, loop].filter((share) => !(share >= 0 && share <= 1))).toEqual([]);
  expect(memory.used).toBeGreaterThan(0);
  expect(memory.used).toBeLessThan(memory.total);
});

it('writes figures in four characters', () => {
  expect([0, 1023, 9.96 * GB, 512 * GB].map(formatBytes)).toEqual(['0B', '1.0K', '10G', '512G']);
  expect([45, 720, 25_200, 11_232_000].map(formatDuration)).toEqual(['45s', '12m', '7h', '130d']);
});
