// Vitest cannot run inside an extension host, and these tests need no more than this.
import { inspect } from 'node:util';

type Body = () => unknown;

/** Long enough for a loaded machine. They are there to end a hang, not to measure speed. */
const TEST_TIMEOUT_MS = 180_000;
const UNTIL_TIMEOUT_MS = 60_000;
const POLL_INTERVAL_MS = 25;

const tests: { name: string; body: Body }[] = [];

export function test(name: string, body: Body): void {
  tests.push({ name, body });
}

/** Calls `probe` until it returns something truthy without throwing, and returns that. */
export async function until<T>(probe: () => T | PromiseLike<T>): Promise<Exclude<NonNullable<T>, false>> {
  const deadline = Date.now() + UNTIL_TIMEOUT_MS;
  let last: unknown;
  while (Date.now() < deadline) {
    try {
      last = await probe();
      if (last) return last as Exclude<NonNullable<T>, false>;
    } catch (error) {
      last = error;
    }
    await new Promise((resolve) => setTimeout(resolve, POLL_INTERVAL_MS));
  }
  throw new Error(`Gave up waiting for ${probe}\nIt last gave ${inspect(last)}`);
}

/** Runs the tests in order with `cleanUp` after each, and throws if one failed or there are none. */
export async function runTests(cleanUp: () => Promise<void>): Promise<void> {
  let failed = 0;
  for (const { name, body } of tests) {
    try {
      await withTimeout(body).finally(() => withTimeout(cleanUp));
      console.log(`ok      ${name}`);
    } catch (error) {
      failed++;
      console.log(`FAILED  ${name}\n${inspect(error)}`);
    }
  }
  console.log(`${tests.length - failed} passed, ${failed} failed`);
  if (tests.length === 0) throw new Error('There are no extension-host tests to run.');
  if (failed > 0) throw new Error('Some extension-host tests failed.');
}

async function withTimeout(body: Body): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise((_, reject) => {
    timer = setTimeout(() => reject(new Error('The test did not finish.')), TEST_TIMEOUT_MS);
  });
  try {
    await Promise.race([body(), timeout]);
  } finally {
    clearTimeout(timer);
  }
}
