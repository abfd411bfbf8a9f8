// Six months of a calendar, each in another language, with marked days. The left and right keys turn the pages.
import { App, Block, Calendar, Column, Row } from 'rataplan';

const LOCALES = ['en', 'de', 'fr', 'es', 'pl', 'ja'];
const today = new Date();
let turned = 0;

function month(locale: string) {
  const payday = new Date(today.getFullYear(), today.getMonth() + turned + LOCALES.indexOf(locale), 25);
  return new Calendar(payday, {
    locale,
    weekStart: 'monday',
    showMonthHeader: ['yellow', 'bold'],
    showWeekdaysHeader: 'cyan',
    showSurrounding: 'darkGray',
    events: [{ date: payday, style: ['green', 'bold'] }, { date: today }],
    block: Block.bordered({ borderType: 'rounded', borderStyle: 'darkGray' }),
  });
}

await new App({
  handleEvent(event) {
    if (event.type === 'key' && event.key === 'left') turned--;
    if (event.type === 'key' && event.key === 'right') turned++;
  },
  draw(frame, area) {
    const flex = 'space-evenly';
    const row = (locales: string[]) => ({ content: new Row(locales.map(month), { flex }), height: 10 });
    frame.render(new Column([row(LOCALES.slice(0, 3)), row(LOCALES.slice(3))], { flex }), area);
  },
}).run();
