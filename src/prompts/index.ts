export { type AnswerOf, type AskOptions, ask } from './ask.js';
export { confirm, type MultiSelectPromptOptions, multiSelect, type SelectPromptOptions, select } from './choices.js';
export { CancelledError, NoAnswerError } from './errors.js';
export { type NumberPromptOptions, number, password, type TextPromptOptions, text } from './fields.js';
export { type PathPromptOptions, path } from './path.js';
export type { PromptOptions, QuestionOptions } from './question.js';
export { search } from './search.js';
export type { Task, TaskContext } from './task-runner.js';
export { type TaskResults, type TasksOptions, tasks } from './tasks.js';
