// Six months of a calendar, each in another language, with marked days. The left and right keys turn the pages.
import { App, Block, Calendar, type CalendarEvent, type Component, Layout } from 'rataplan';

const LOCALES = ['en', 'de', 'fr', 'es', 'pl', 'ja'];
const today = new Date();
let turned = 0;

const months: Component = {
  handleEvent(event) {
    if (event.type === 'key' && event.key === 'left') turned--;
    if (event.type === 'key' && event.key === 'right') turned++;
  },
  draw(frame, area) {
    const columns = Layout.horizontal([24, 24, 24], { flex: 'space-evenly' });
    const rows = Layout.vertical([10, 10], { flex: 'space-evenly' }).split(area);
    rows
      .flatMap((row) => columns.split(row))
      .forEach((cell, index) => {
        const payday = new Date(today.getFullYear(), today.getMonth() + turned + index, 25);
        const events: CalendarEvent[] = [{ date: payday, style: ['green', 'bold'] }, { date: today }];
        const calendar = new Calendar(payday, {
          locale: LOCALES[index],
          weekStart: 'monday',
          showMonthHeader: ['yellow', 'bold'],
          showWeekdaysHeader: 'cyan',
          showSurrounding: 'darkGray',
          events,
          block: Block.bordered({ borderType: 'rounded', borderStyle: 'darkGray' }),
        });
        frame.render(calendar, cell);
      });
  },
};

await new App(months).run();
