// Rataplan: a stream in a scroll view that follows its end. Code is highlighted, and each frame is encoded.
import { renderToString, ScrollView, ScrollViewState } from 'rataplan';
import { Markdown, MarkdownStream } from 'rataplan/markdown';
import { drawing } from '../../measure.js';
import { SCREEN } from '../../replies.js';
import { measure } from './contestant.js';

await measure(async () => {
  const stream = new MarkdownStream();
  const state = new ScrollViewState({ follow: true });
  const view = (): ScrollView => new ScrollView(new Markdown(stream));
  const subject = await drawing((frame) => frame.render(view(), frame.area, state), SCREEN);
  return {
    append(token) {
      stream.append(token);
      subject.step(0);
    },
    screen: () => renderToString(view(), { ...SCREEN, state }),
    close: () => subject.close?.(),
  };
});
