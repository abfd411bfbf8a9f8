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

async function start(options = {}, cores = 4) {
  const samples = interval(1000).pipe(
    startWith(-1),
    map((tick) => sampleAt(tick + 1, cores)),
  );
  // A low frame rate keeps advancing the clock cheap.
  const app = await testApp(new Demo(samples), { ...demoOptions, frameRate: 5, ...options });
  onTestFinished(() => app.close());
  return app;
}

const TABS = { 1: 'History', 2: 'World', 3: 'Orders', 4: 'Ticket', 5: 'Flex modes', 6: 'Tailwind', 7: 'Method' };

describe('the shell', { timeout: 30_000 }, () => {
  it.each(Object.entries(TABS))('shows tab %s at any size, and quits from it on q', async (key, title) => {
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
    expect(app.lines[23]).toMatch(/^ q quit {2}t theme {2}d destroy[^…]*$/);
    await app.press('q');
    expect(app.running).toBe(false);
  });

  it('turns pages by click and by arrow', async () => {
    const app = await start();
    await app.click('Layout');
    expect(app.text).toContain('Flex modes');
    await app.press('left', 'left', 'left');
    expect(app.text).toContain('World');
  });

  it('picks a theme on t', async () => {
    const app = await start();
    await app.press('6');
    expect(app.text).not.toContain('#bd93f9');
    await app.press('t');
    await app.type('dracula');
    await app.press('enter');
    expect(app.text).toMatch(/accent.primary +#bd93f9/);
  });

  it('crumbles on d, and comes back on any key', async () => {
    const app = await start();
    await app.press('5');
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

  it('reach the millionth row, and read folders', async () => {
    const app = await start();
    await app.press('3', 'end');
    expect(app.text).toContain('1,000,000 of 1,000,000');
    await app.waitFor('main.ts');
    await app.click('main.ts');
    await app.press('q');
    expect(app.running).toBe(false);
  });

  it('check the form, take q as a letter, and book after asking', async () => {
    const app = await start();
    await app.press('4', 'enter');
    expect(app.text).toContain('That is not an address');
    await app.type('q@example.com');
    await app.press('tab');
    await app.type('secret');
    expect(app.text).not.toContain('secret');
    await app.press('enter');
    expect(app.text).toContain('Book a snare drum lesson for Tam Tam?');
    await app.press('enter');
    await app.advance(1500);
    expect(app.text).toContain('Nothing was sent');
    await app.press('escape', 'q');
    expect(app.running).toBe(false);
  });

  it('edit constraints by key and mouse', async () => {
    const app = await start();
    await app.press('5', 'up', 'up');
    await app.click('max(16)');
    await app.press('k', '+', 'a');
    expect(app.lines[2]).toContain("[ length(14) ,  '20%' ,  min(8) ,  length(12) ], { spacing: 2 }");
    expect(app.lines.find((row) => row.includes('start'))).toMatch(/ 14 .* 12 .* 17 .* 12 /);
  });

  it('trace a picture and draw it', async () => {
    const app = await start();
    await app.press('7', 'down');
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
