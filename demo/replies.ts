// The script of the chat. No model is behind it.
import { FILES } from './project.js';

export const FIRST_QUESTION = 'Why does my metronome fall behind?';

const DRIFT = `## It drifts because the errors add up

\`setInterval\` waits *at least* its delay. Each beat starts **a little late**, and the next one counts from there.

| after | with an interval | from the start |
|---|--:|--:|
| 1 bar | 4 ms | 1 ms |
| 100 bars | 410 ms | 1 ms |
| one concert | *a whole bar* | 1 ms |

Count every beat from the moment you began:

\`\`\`ts
const origin = performance.now();
// A late beat makes the next wait shorter.
const wait = origin + beat * gap - performance.now();
\`\`\`

> [!NOTE]
> This reply is a script, streamed a few letters at a time. Only its unfinished end is parsed again.

- [x] Find the cause
- [x] Change \`src/metronome.ts\`
- [ ] Blame the drummer
`;

const TEMPOS = `### Tempo markings

1. **Slow**
   - *Largo*, 40 to 60
   - *Adagio*, 66 to 76
2. **Fast**
   - *Allegro*, 120 to 156
   - ~~As fast as you can~~ *Presto*, 168 to 200
`;

const HELP = `I only have a script. Try \`/drift\` or \`/tempos\`, or name a file after an \`@\`.

For a chat with a real model behind it:

\`\`\`sh
npm run new -- ../my-chat --template chat
\`\`\`
`;

export const COMMANDS = [
  { label: '/drift', description: 'Why a metronome falls behind', reply: DRIFT },
  { label: '/tempos', description: 'The usual markings', reply: TEMPOS },
  { label: '/help', description: 'What this chat can do', reply: HELP },
];

export function replyTo(question: string): string {
  if (question === FIRST_QUESTION) return DRIFT;
  const command = COMMANDS.find(({ label }) => question.startsWith(label));
  if (command) return command.reply;
  const [path, text] = [...FILES].find(([name]) => question.includes(`@${name}`)) ?? [];
  return path ? `Here is \`${path}\`:\n\n~~~~${path.split('.').pop()}\n${text}~~~~\n` : HELP;
}
