// Where each flex mode puts the space that is left over, with the spacers drawn too.
import { App, type Flex, fill, Layout, Line, Paragraph } from 'rataplan';

const MODES: Flex[] = ['start', 'end', 'center', 'space-between', 'space-around', 'space-evenly', 'stretch', 'legacy'];
const COLORS = ['blue', 'magenta', 'green'] as const;
let spacing = 1;

await new App({
  handleEvent(event, ctx) {
    if (event.type !== 'key') return;
    if (event.key === 'q') ctx.quit();
    if (event.key === 'right') spacing++;
    if (event.key === 'left') spacing--;
  },
  draw(frame, area) {
    const [heading, body] = Layout.vertical([1, fill()], { margin: 1, spacing: 2 }).split(area);
    frame.render(new Line(`[10, 14, '20%'] with spacing ${spacing}`).bold(), heading);
    frame.render(new Line('← → spacing · q quits').dim().rightAligned(), heading);

    const rows = Layout.vertical(
      MODES.map(() => 1),
      { spacing: 1 },
    ).split(body);
    MODES.forEach((flex, index) => {
      const [label, bar] = Layout.horizontal([15, fill()]).split(rows[index]);
      frame.render(flex, label);
      const layout = Layout.horizontal([10, 14, '20%'], { flex, spacing });
      for (const spacer of layout.spacers(bar)) frame.buffer.fill(spacer, '·', 'darkGray');
      layout.split(bar).forEach((segment, part) => {
        const style = { fg: 'white', bg: COLORS[part] } as const;
        frame.render(new Paragraph(String(segment.width), { alignment: 'center', style }), segment);
      });
    });
  },
}).run();
