/** Work that takes less than this keeps up with any typist, and is done at every key. */
const SLOW_MILLISECONDS = 60;
/** Long enough for the keys that were typed during the last run to arrive. */
const GATHER_MILLISECONDS = 30;

/** Keeps keys from queueing up one run each behind slow work: those that come together share a run. */
export class Pacer {
  /** Defined while keys are being gathered, and resolved once their run is over. */
  gathering: Promise<void> | undefined;
  private isSlow = false;

  constructor(private readonly run: () => void) {}

  measure<Result>(work: () => Result): Result {
    const start = performance.now();
    const result = work();
    this.isSlow = performance.now() - start > SLOW_MILLISECONDS;
    return result;
  }

  request(): void {
    if (this.gathering) return;
    if (!this.isSlow) return this.run();
    this.gathering = new Promise((resolve) =>
      setTimeout(() => {
        this.gathering = undefined;
        resolve();
        this.run();
      }, GATHER_MILLISECONDS),
    );
  }
}
