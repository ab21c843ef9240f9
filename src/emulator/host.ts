import { clockPeriods, Enable, Kind, type Sender, type Wire } from '../bus/transfer';
import { ADDRESS_UPDATE_CLOCKS } from '../chips/hd44780/hd44780';
import { LIMITS } from '../limits';
import type { Setup } from '../modules/setup';
import { InputError } from '../text/diagnostic';
import { plural } from '../text/figures';
import { Emulator } from './emulator';
import { Flag, type TraceBuilder } from './trace';

/** Nanoseconds that a transfer takes on the wire, ending when it is latched. */
export function wireTime(setup: Setup, kind: Kind): number {
  return Math.round((clockPeriods(setup.bus, kind) * 1e9) / setup.clock);
}

/** The microcontroller's side: it keeps the clock, drives a module, and records a trace if given a builder. */
export class Host implements Wire {
  readonly emulator: Emulator;
  readonly sender: Sender;
  /** Nanoseconds since power-on. */
  now = 0;
  /** Whether each transfer waits until the chip is ready. */
  paced = true;
  enable: number = Enable.First;
  /** What the next transfers are recorded with. */
  siteIndex = 0;
  isIntent = false;
  private pendingFlags = 0;
  private readonly wireTimes: Float64Array;

  constructor(
    readonly setup: Setup,
    private readonly builder?: TraceBuilder,
  ) {
    this.emulator = new Emulator(setup);
    this.sender = this.emulator.bus.createSender(this);
    this.wireTimes = Float64Array.from(Object.values(Kind), (kind) => wireTime(setup, kind));
  }

  beginStatement(siteIndex: number): void {
    this.siteIndex = siteIndex;
    this.pendingFlags |= Flag.StatementStart;
  }

  put(kind: Kind, value: number, follows = false): number {
    if (this.paced && !follows) this.waitUntilReady(kind === Kind.Status ? ADDRESS_UPDATE_CLOCKS : 0);
    this.now += this.wireTimes[kind];
    const seen = this.emulator.apply(kind, value, this.now, this.enable);
    const isRead = kind === Kind.Status || kind === Kind.Read || kind === Kind.I2cRead;
    if (this.builder) this.record(this.builder, kind, isRead ? seen : value);
    return seen;
  }

  command(code: number): void {
    this.sender.write(false, code);
  }

  data(value: number): void {
    this.sender.write(true, value);
  }

  /** A wait that the user asked for. */
  wait(nanoseconds: number): void {
    this.sender.finish?.();
    this.now += nanoseconds;
    this.put(Kind.Wait, 0, true);
  }

  /** A wait that a datasheet asks for. */
  pause(nanoseconds: number): void {
    this.sender.finish?.();
    this.now += nanoseconds;
    this.pendingFlags |= Flag.Paced;
  }

  waitUntilReady(extraClocks = 0): void {
    const { ports } = this.emulator;
    const busyUntil = Math.max(ports[0].state.busyUntil, ports[ports.length - 1].state.busyUntil);
    this.now = Math.max(this.now, busyUntil + Math.ceil(extraClocks * ports[0].nanosecondsPerClock));
    this.pendingFlags |= Flag.Paced;
  }

  private record(builder: TraceBuilder, kind: Kind, value: number): void {
    if (builder.length >= LIMITS.transfers) {
      throw new InputError(
        'limit',
        `The script sends more than ${plural(LIMITS.transfers, 'transfer')}; it stops here.`,
      );
    }
    const flags = this.enable | this.pendingFlags | (this.isIntent ? Flag.Intent : 0);
    builder.add(kind, value, this.now, flags, this.siteIndex);
    this.pendingFlags = 0;
  }
}
