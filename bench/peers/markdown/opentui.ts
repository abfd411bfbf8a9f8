// OpenTUI on Bun: its Markdown in streaming mode, in a scroll box that sticks to the bottom. It draws into its own
// test renderer, with that renderer's extra checks turned off.
import { MarkdownRenderable, ScrollBoxRenderable, SyntaxStyle } from '@opentui/core';
import { createTestRenderer } from '@opentui/core/testing';
import { SCREEN } from '../../replies.js';
import { measure } from './contestant.js';

await measure(async () => {
  const { renderer, renderOnce, captureCharFrame, dispose } = await createTestRenderer({
    ...SCREEN,
    nativeSceneVerify: false,
  });
  const box = new ScrollBoxRenderable(renderer, { ...SCREEN, stickyScroll: true, stickyStart: 'bottom' });
  const markdown = new MarkdownRenderable(renderer, {
    syntaxStyle: SyntaxStyle.create(renderer.nativeScene),
    streaming: true,
  });
  box.add(markdown);
  renderer.root.add(box);
  return {
    append(_, text) {
      markdown.content = text;
      return renderOnce();
    },
    screen: captureCharFrame,
    close: dispose,
  };
});
