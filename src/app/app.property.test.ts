import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { runs } from '../../test/fuzz.js';
import { Rect } from '../render/geometry/rect.js';
import { testApp } from '../testing/index.js';

const STEPS = [
  'spawn',
  'despawn',
  'hide',
  'focus',
  'blur',
  'modal',
  'popup',
  'toast',
  'key',
  'click',
  'drag',
  'resize',
];
const KEYS = ['tab', 'shift+tab', 'escape', 'x'];

const within = (entity, ancestor) => entity !== undefined && (entity === ancestor || within(entity.parent, ancestor));

it('keeps one live focus, inside the newest modal, and disposes everything once, whatever happens', async () => {
  const step = fc.tuple(fc.constantFrom(...STEPS), fc.nat(99), fc.nat(99));
  await fc.assert(
    fc.property(fc.array(step, { maxLength: 40, size: 'max' }), async (steps) => {
      const parts = [];
      const heard = [];
      const part = (seed, extra = {}) => ({
        focusable: seed % 3 > 0,
        children: [],
        disposed: 0,
        init(ctx) {
          parts.push(Object.assign(this, { ctx }));
        },
        handleEvent(event, ctx) {
          if (event.type === 'key' || event.kind === 'down') heard.push(ctx.entity);
        },
        draw(frame, area) {
          for (const [row, child] of this.children.entries()) {
            if (!child.component.hidden) frame.render(child, new Rect(area.x + 1, area.y + row, 5, 3));
          }
        },
        dispose() {
          this.disposed++;
        },
        ...extra,
      });
      const app = await testApp(part(0), { width: 10, height: 6 });
      const topModal = () => parts.findLast(({ isModal, disposed }) => isModal && !disposed)?.ctx.entity;

      for (const [name, a, b] of steps) {
        const alive = parts.filter(({ disposed }) => !disposed);
        const chosen = alive[a % alive.length];
        const { ctx } = chosen;
        const cell = { x: a % app.buffer.width, y: b % app.buffer.height };
        const modal = topModal();
        heard.length = 0;
        await {
          spawn: () => chosen.children.push(ctx.spawn(part(b), { focus: b % 2 === 0 })),
          despawn: () => ctx.entity.parent && ctx.entity.despawn(),
          hide: () => Object.assign(chosen, { hidden: !chosen.hidden }),
          focus: () => ctx.entity.focus(),
          blur: () => ctx.entity.blur(),
          modal: () => void ctx.modal(() => part(b, { isModal: true })),
          popup: () => ctx.popup(part(b), { anchor: cell }),
          toast: () => ctx.toast('note'),
          key: () => app.press(KEYS[b % KEYS.length]),
          click: () => app.click(cell),
          drag: () => app.drag(cell, { x: 0, y: 0 }),
          resize: () => app.resize(1 + (a % 12), 1 + (b % 8)),
        }[name]();
        await app.settle();

        if (modal) expect(heard.every((entity) => within(entity, modal))).toBe(true);
        const focused = parts.map(({ ctx }) => ctx.entity).filter((entity) => entity.focused);
        expect(focused.length).toBe(1);
        if (topModal()) expect(within(focused[0], topModal())).toBe(true);
      }
      await app.close();
      expect(parts.map(({ disposed }) => disposed)).toEqual(parts.map(() => 1));
    }),
    runs(100),
  );
});
