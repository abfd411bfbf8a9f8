// A dozen scripts in bordered panes, and a field to type them in. Drag the mouse to copy.
import { App, Block, type Frame, fill, fills, Layout, Paragraph, type Rect, TextInput, TextInputState } from 'rataplan';

const samples = [
  ['Hebrew', 'שלום עולם! גרסה 2.5 של Node (החדשה) כבר כאן, ואפשר להתחיל לעבוד.'],
  ['Arabic', 'مرحبا بالعالم! وصل الإصدار 2.5 من Node (الجديد)، ويمكننا أن نبدأ العمل.'],
  ['Thai', 'สวัสดีชาวโลก วันนี้เราทำงานและดื่มน้ำด้วยกันที่บ้านริมแม่น้ำ'],
  ['Lao', 'ສະບາຍດີ ມື້ນີ້ພວກເຮົາເຮັດວຽກ ແລະ ດື່ມນ້ຳນຳກັນ'],
  ['Hindi', 'नमस्ते दुनिया! हिन्दी में हर अक्षर पूरा दिखता है, जैसे राष्ट्र और स्त्री।'],
  ['Bengali', 'নমস্কার বিশ্ব! শিক্ষা সবার জন্য, প্রত্যেক সদস্যের জন্য।'],
  ['Tamil', 'வணக்கம் உலகம்! ஒவ்வொரு எழுத்தும் முழுமையாகத் தெரியும்.'],
  ['Khmer', 'សួស្តីពិភពលោក ខ្ញុំរីករាយដែលបានស្គាល់អ្នក'],
  ['Burmese', 'မင်္ဂလာပါ မြန်မာစာကို ကောင်းကောင်း ဖတ်နိုင်ပါတယ်။'],
  ['Japanese', 'こんにちは、世界。「句読点」は行の頭に来ません。'],
  ['Korean', '안녕하세요, 세계! 한글은 낱말 사이에서 줄을 바꿉니다.'],
  ['Russian, French', 'Привет, мир!\nDéjà prêt, ça démarre… ✓ 🚀'],
];
const COLUMNS = 3;

const field = new TextInputState({ value: 'שלום 123 abc עולם' });

function draw(frame: Frame, area: Rect) {
  const [grid, footer] = Layout.vertical([fill(), 3]).split(area);
  const panes = Layout.vertical(fills([1, 1, 1, 1]))
    .split(grid)
    .flatMap((row) => Layout.horizontal(fills(Array(COLUMNS).fill(1))).split(row));
  samples.forEach(([name, text], index) => {
    const block = Block.bordered({ title: ` ${name} `, borderType: 'rounded', borderStyle: 'cyan' });
    const alignment = name === 'Hebrew' || name === 'Arabic' ? 'right' : 'left';
    frame.render(new Paragraph(text, { wrap: true, alignment, block }), panes[index]);
  });
  const block = Block.bordered({ title: ' Type here · Ctrl+C quits ', borderType: 'rounded' });
  frame.render(new TextInput({ block }), footer, field);
}

await new App(
  { focusable: true, handleEvent: (event) => field.handleEvent(event).type !== 'no-op', draw },
  { mouse: true },
).run();
