import { expect, test } from 'vitest';
import * as widgets from './index.js';

const states = Object.fromEntries(Object.entries(widgets).filter(([, value]) => value.fromJSON));

// What users have stored must always open: add to these, never change them.
const STORED = [
  ['ListState', '{"selected":7,"offset":5}'],
  ['TableState', '{"selected":5,"selectedColumn":null,"offset":3}'],
  ['TabsState', '{"selected":2}'],
  ['ScrollbarState', '{"contentLength":81,"position":7,"viewportContentLength":20}'],
  ['TextInputState', '{"value":"hi","caret":1,"history":["a"]}'],
  ['TextInputState', '{"value":"","caret":0,"password":true}'],
  ['TextAreaState', '{"value":"a\\r\\nb","caret":3}'],
  ['ButtonState', '{"disabled":true}'],
  ['CheckboxState', '{"value":true}'],
  ['RadioGroupState', '{"selected":2}'],
  ['SelectState', '{"selected":4,"filter":"pl"}'],
  ['MultiSelectState', '{"selected":4,"filter":"pl","marked":[0,4]}'],
  ['FilePickerState', '{"folder":"/home/ada","name":"notes.md","filter":"no","showHidden":true}'],
  [
    'DataTableState',
    '{"selected":2,"key":"vim","offset":1,"columnOffset":1,"sort":{"column":"PID","direction":"descending"},"filter":"v","marked":["vim",7],"widths":{"Name":12}}',
  ],
  ['DialogState', '{"selected":1}'],
  ['ScrollViewState', '{"offset":12,"offsetX":3,"follow":true}'],
  ['ScrollViewState', '{"offset":9007199254740991,"offsetX":0,"follow":true}'],
  ['TextViewState', '{"offset":12,"offsetX":8,"follow":false,"query":"error"}'],
  ['SplitState', '{"sizes":[0.25,null,0.75]}'],
  ['FormState', '{"focused":"age","values":{"name":"Ada","age":36,"size":"Large","extras":["Egg"],"agreed":true}}'],
  ['Tween', '{"target":"#ff8800"}'],
  ['Spring', '{"target":[1,2,30,4]}'],
  ['TreeState', '{"path":["src","a.ts"],"expanded":[["src"],["src","app"]],"offset":2}'],
];

test.each(STORED)('%s opens %s whole, and refuses a damaged field by name', (name, json) => {
  const stored = JSON.parse(json);
  expect(JSON.stringify(states[name].fromJSON({ ...stored, later: 1 }))).toBe(json);
  for (const [field, value] of Object.entries(stored)) {
    // Any true value has always masked a field, which is the safe way to read it.
    if (field === 'password') continue;
    const damaged = value?.constructor === Object ? 'text' : {};
    expect(() => states[name].fromJSON({ ...stored, [field]: damaged })).toThrow(field);
  }
  expect(() => states[name].fromJSON(json)).toThrow(`${name}.fromJSON`);
});

test('every state has its stored form pinned', () => {
  expect(new Set(STORED.map(([name]) => name))).toEqual(new Set(Object.keys(states)));
});
