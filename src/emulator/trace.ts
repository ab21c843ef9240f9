import type { Kind } from '../bus/transfer';
import type { Setup } from '../modules/setup';
import { countWhile, type Location } from '../text/source';

/** The two low bits of a transfer's flags are its `Enable` lines. */
export const Flag = {
  EnableMask: 0x03,
  /** The first transfer of each run of a statement. */
  StatementStart: 0x04,
  /** The gap before it was chosen for the chip's sake, not written by the user. */
  Paced: 0x08,
  /** Sent on behalf of `init`, `print` or another intent statement. */
  Intent: 0x10,
} as const;

/** The timed transfers, in columns: 15 bytes each. Plain data, so that it can be posted to the webview. */
export interface Transfers {
  readonly setup: Setup;
  /** False for a capture: the chip starts in its reset state, but not busy. */
  readonly startsAtPowerOn: boolean;
  readonly length: number;
  /** Nanoseconds; when each transfer is latched. Never decreasing. */
  readonly times: Float64Array;
  /** Each is a `Kind`. */
  readonly kinds: Uint8Array;
  readonly values: Uint8Array;
  readonly flags: Uint8Array;
  /** Indices into the trace's sites. */
  readonly siteIndices: Uint32Array;
  /** When the input ends, in nanoseconds. */
  readonly endTime: number;
}

/** The source that sent a transfer. All turns of a loop share one; each call of a macro has its own. */
export interface Site {
  /** The byte or string itself, or the statement where there is no finer place. */
  readonly location: Location;
  readonly statement: Location;
  /** The macro call or `include` that led here. */
  readonly caller?: Site;
}

export interface Trace extends Transfers {
  readonly sites: readonly Site[];
}

export function kindAt(transfers: Transfers, index: number): Kind {
  return transfers.kinds[index] as Kind;
}

export function siteAt(trace: Trace, index: number): Site {
  return trace.sites[trace.siteIndices[index]];
}

/** The statement of the main file that a site was reached from. */
export function outermostSite(site: Site): Site {
  return site.caller ? outermostSite(site.caller) : site;
}

/** How many transfers have happened by a time. */
export function positionAtTime(transfers: Transfers, time: number): number {
  return countWhile(transfers.length, (index) => transfers.times[index] <= time);
}

type Column = Float64Array | Uint8Array | Uint32Array;

const FIRST_CAPACITY = 1024;

export class TraceBuilder {
  length = 0;
  readonly sites: Site[] = [];
  private times = new Float64Array(FIRST_CAPACITY);
  private kinds = new Uint8Array(FIRST_CAPACITY);
  private values = new Uint8Array(FIRST_CAPACITY);
  private flags = new Uint8Array(FIRST_CAPACITY);
  private siteIndices = new Uint32Array(FIRST_CAPACITY);

  constructor(
    private readonly setup: Setup,
    private readonly startsAtPowerOn: boolean,
  ) {}

  addSite(site: Site): number {
    return this.sites.push(site) - 1;
  }

  add(kind: Kind, value: number, time: number, flags: number, siteIndex: number): void {
    if (this.length === this.times.length) this.resize(this.length * 2);
    const index = this.length++;
    this.times[index] = time;
    this.kinds[index] = kind;
    this.values[index] = value;
    this.flags[index] = flags;
    this.siteIndices[index] = siteIndex;
  }

  finish(endTime: number): Trace {
    this.resize(this.length);
    const { setup, startsAtPowerOn, length, times, kinds, values, flags, siteIndices, sites } = this;
    return { setup, startsAtPowerOn, length, times, kinds, values, flags, siteIndices, sites, endTime };
  }

  private resize(capacity: number): void {
    const copy = <Target extends Column>(from: Column, to: Target): Target => {
      to.set(from.subarray(0, this.length));
      return to;
    };
    this.times = copy(this.times, new Float64Array(capacity));
    this.kinds = copy(this.kinds, new Uint8Array(capacity));
    this.values = copy(this.values, new Uint8Array(capacity));
    this.flags = copy(this.flags, new Uint8Array(capacity));
    this.siteIndices = copy(this.siteIndices, new Uint32Array(capacity));
  }
}
