import { firstValueFrom, timer } from 'rxjs';

export interface Message {
  readonly role: 'user' | 'assistant';
  readonly content: string;
}

/** Gives a reply in pieces of any size. It should stop when `signal` aborts. */
export type Model = (messages: readonly Message[], signal: AbortSignal) => AsyncIterable<string>;

const SCRIPT = `
The greeting is built in \`greet\`, which **forgets** the case of an empty name:

\`\`\`ts
export function greet(name: string): string {
  return \`Hello, \${name}!\`;
}
\`\`\`

This change gives it a default:

\`\`\`diff
 export function greet(name: string): string {
-  return \`Hello, \${name}!\`;
+  return \`Hello, \${name || 'world'}!\`;
 }
\`\`\`

| call | before | after |
|---|---|---|
| \`greet('Ada')\` | Hello, Ada! | Hello, Ada! |
| \`greet('')\` | Hello, ! | Hello, world! |

> [!TIP]
> This reply is scripted. Put your own model in \`src/main.ts\`.
`;

/** Stands in for a real model: it counts what it was sent, and then always says the same. */
export const scriptedModel: Model = async function* (messages, signal) {
  const length = messages.reduce((sum, { content }) => sum + content.length, 0);
  const reply = `Characters read so far: ${length}.\n${SCRIPT}`;
  for (let at = 0; at < reply.length && !signal.aborted; at += 4) {
    // RxJS's timer follows the clock of the tests, which `setTimeout` does not.
    await firstValueFrom(timer(at === 0 ? 500 : 20));
    yield reply.slice(at, at + 4);
  }
};
