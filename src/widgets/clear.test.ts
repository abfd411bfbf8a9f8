import { expect, test } from 'vitest';
import { bg, draw, mask } from '../../test/support/widget-helpers.js';
import { Rect } from '../render/index.js';
import { Clear, Paragraph } from './index.js';

test('it removes the symbols and the colours in its area', () => {
  const popup = {
    draw(frame) {
      frame.render(new Paragraph('abcd').onRed());
      frame.render(new Clear(), new Rect(1, 0, 2, 1));
    },
  };
  expect(draw(popup, 4, 1).toLines()).toEqual(['a  d']);
  expect(mask(draw(popup, 4, 1), bg('red'))).toEqual(['#..#']);
});
