// Asks the questions that its arguments name, and prints the answers as JSON.
import { execSync } from 'node:child_process';
import { text as readAll } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { Field, Form, FormState, Select, SelectState } from 'rataplan';
import { ask, confirm, number, password, search, tasks, text } from 'rataplan/prompts';

const login = () =>
  new FormState({
    user: Field.text('User', { required: true }),
    key: Field.password('Key'),
    keep: Field.checkbox('Keep'),
  });

const steps = {
  text: () => text('Name'),
  terminal: () => text('Name', { ignoreStdin: true }),
  password: () => password('Token', { validate: (token) => (token.length < 4 ? 'Too short' : undefined) }),
  number: () => number('Port', { max: 9 }),
  confirm: () => confirm('Sure?'),
  search: () => search('Fruit', async (query) => ['pear', 'peach'].filter((name) => name.includes(query))),
  widget: () => ask('Who', new Select(['Ada', 'Alan']), new SelectState()),
  form: () => ask('Log in', new Form(), login()),
  rest: () => readAll(process.stdin),
  cooked: () => / icanon/.test(String(execSync('stty -a', { stdio: ['inherit', 'pipe'] }))),
  wait: () =>
    tasks([
      {
        title: 'Wait',
        run: ({ signal }) => setTimeout(60_000, 0, { signal }).finally(() => console.log('cleaned up')),
      },
    ]),
};

const answers = [];
for (const name of process.argv.slice(2)) answers.push(await steps[name]());
console.log(JSON.stringify(answers));
