/** Whether two sequences cannot both be bound: they are the same, or one is the start of the other. */
export function clash(a: string, b: string): boolean {
  return a === b || a.startsWith(`${b} `) || b.startsWith(`${a} `);
}

/** The bindings of one mode: sequences of standard key names, joined by spaces, and the commands that they run. */
export class BindingTable {
  readonly commands: Map<string, string>;

  constructor(from?: BindingTable) {
    this.commands = new Map(from?.commands);
  }

  /** Binds a sequence in place of all that it clashes with. With no command, only removes those. */
  bind(sequence: string, command: string | undefined): void {
    for (const other of this.commands.keys()) if (clash(sequence, other)) this.commands.delete(other);
    if (command !== undefined) this.commands.set(sequence, command);
  }

  /** Whether more keys could make a bound sequence of this one. */
  continues(sequence: string): boolean {
    for (const other of this.commands.keys()) if (other.startsWith(`${sequence} `)) return true;
    return false;
  }
}
