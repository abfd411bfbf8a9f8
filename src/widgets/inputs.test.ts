import { expect, test } from 'vitest';
import * as rataplan from '../index.js';

const { Block, Rect, renderToBuffer, ...classes } = rataplan;
const LONG = '太鼓 drum 👍🏽 roll, and a good deal more';

const WIDGETS = {
  TextInput: [[], { prompt: '名前 ' }, { value: LONG }],
  TextArea: [[], { lineNumbers: true }, { value: `${LONG}\n\t${LONG}` }],
  Button: [[LONG], {}, {}],
  Checkbox: [[LONG], {}, {}],
  RadioGroup: [[[LONG, { label: 'b', description: LONG }]], {}, { selected: 7 }],
  Select: [[[LONG, { label: 'b', description: LONG }]], {}, { filter: 'r' }],
  Dialog: [[LONG], { buttons: [LONG, 'No'] }, { selected: 7 }],
  ScrollView: [[[LONG, LONG, LONG]], { contentWidth: 9 }, { follow: true }],
  Tree: [[[{ label: 'a', children: [{ label: LONG }] }]], {}, { path: ['a', LONG] }],
  Toast: [[LONG], { title: LONG }],
  HelpBar: [
    [
      [
        { keys: 'q', label: LONG },
        { keys: 'x', label: 'y' },
      ],
    ],
    {},
  ],
};

test.each(Object.keys(WIDGETS))('%s copes with any size, and takes input there', (name) => {
  const [content, options, initial] = WIDGETS[name];
  const keys = ['down', 'end', 'enter', 'pageup'].map((key) => ({ type: 'key', key }));
  for (const block of [undefined, Block.bordered({ padding: 1 })]) {
    const widget = new classes[name](...content, { ...options, block });
    const state = initial && new classes[`${name}State`](initial);
    for (let size = 0; size < 64; size++) {
      const area = new Rect(1, 1, size % 8, size >> 3);
      const draw = (frame) => {
        frame.buffer.fill(frame.area, '.');
        frame.render(widget, area, state);
      };
      const rows = renderToBuffer({ draw }, { width: 10, height: 10 }).toLines();
      expect(rows[0] + rows[area.bottom]).toBe('.'.repeat(20));
      const preferred = widget.preferredSize?.(area) ?? area;
      expect(preferred.width <= area.width && preferred.height <= area.height).toBe(true);
      for (const kind of ['down', 'drag', 'up', 'wheel-down'])
        state?.handleEvent({ type: 'mouse', kind, button: 'left', x: 1, y: 1 });
      for (const key of keys) state?.handleEvent(key);
    }
  }
});

// What users have stored must always open: add to these, never change them.
const STORED = [
  ['TextInputState', '{"value":"hi","caret":1,"history":["a"]}'],
  ['TextInputState', '{"value":"","caret":0,"password":true}'],
  ['TextAreaState', '{"value":"a\\r\\nb","caret":3}'],
  ['ButtonState', '{"disabled":true}'],
  ['CheckboxState', '{"value":true}'],
  ['RadioGroupState', '{"selected":2}'],
  ['SelectState', '{"selected":4,"filter":"pl"}'],
  ['DialogState', '{"selected":1}'],
  ['ScrollViewState', '{"offset":12,"offsetX":3,"follow":true}'],
  ['ScrollViewState', '{"offset":9007199254740991,"offsetX":0,"follow":true}'],
  ['TreeState', '{"path":["src","a.ts"],"expanded":[["src"],["src","app"]],"offset":2}'],
];

test.each(STORED)('%s opens %s whole, and refuses a damaged field by name', (name, json) => {
  const stored = JSON.parse(json);
  const [field] = Object.keys(stored);
  expect(JSON.stringify(classes[name].fromJSON({ ...stored, later: 1 }))).toBe(json);
  expect(() => classes[name].fromJSON({ ...stored, [field]: {} })).toThrow(field);
  expect(() => classes[name].fromJSON(json)).toThrow(`${name}.fromJSON`);
});
