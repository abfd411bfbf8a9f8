/** Environment variables, such as `TERM` and `NO_COLOR`. */
export type Environment = Readonly<Record<string, string | undefined>>;

/** Whether a variable that acts as a switch is on: it is set, and is not empty, `0` or `false`. */
export function isSwitchedOn(env: Environment, name: string): boolean {
  const value = env[name]?.trim().toLowerCase();
  return value !== undefined && value !== '' && value !== '0' && value !== 'false';
}
