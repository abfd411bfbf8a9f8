import { loadUnsubscriptionError } from '../events/rxjs-library.cjs';

/** What must end when an entity or an effect does. It works as an RxJS `Subscription` does, but loads no library. */
export class Lifetime {
  closed = false;
  private cleanUps: Set<() => void> | undefined;

  /** If the lifetime is over, `cleanUp` runs at once. */
  add(cleanUp: () => void): void {
    if (this.closed) cleanUp();
    else {
      this.cleanUps ??= new Set();
      this.cleanUps.add(cleanUp);
    }
  }

  remove(cleanUp: () => void): void {
    this.cleanUps?.delete(cleanUp);
  }

  /** A lifetime that ends with this one at the latest. */
  child(): Lifetime {
    const child = new Lifetime();
    const end = () => child.end();
    child.add(() => this.remove(end));
    this.add(end);
    return child;
  }

  /** Runs every clean-up in the order of adding, even if some throw. Their errors are then thrown together. */
  end(): void {
    const { cleanUps } = this;
    this.closed = true;
    this.cleanUps = undefined;
    if (!cleanUps) return;
    const errors: unknown[] = [];
    for (const cleanUp of cleanUps) {
      try {
        cleanUp();
      } catch (error) {
        errors.push(...(error instanceof loadUnsubscriptionError() ? error.errors : [error]));
      }
    }
    if (errors.length > 0) throw new (loadUnsubscriptionError())(errors);
  }
}
