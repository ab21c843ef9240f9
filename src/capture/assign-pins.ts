// Decides which channel is which pin, and so which bus was captured.
import type { Setup } from '../modules/setup';
import { InputError } from '../text/diagnostic';
import { listOf } from '../text/figures';
import { namesOf, namesTheDisplay, readingsOf } from './pin-names';
import { HIGH_DATA_PINS, LOW_DATA_PINS, pinoutOf, type PinName, type Pinout } from './pins';

const CHANNELS_LISTED = 40;

/** The channel's name for each pin. */
export type PinChannels = Readonly<Partial<Record<PinName, string>>>;

export interface Assignment {
  readonly pinout: Pinout;
  /** Indices into the capture's channels. */
  readonly channelOf: ReadonlyMap<PinName, number>;
}

/** Carries what a picker needs to ask for the rest. */
export class MissingPinsError extends InputError {
  /** The likeliest bus, with the pins it needs and those it can use. */
  readonly pinout: Pinout;
  readonly found: PinChannels;
  readonly missing: readonly PinName[];

  constructor(
    readonly channels: readonly string[],
    assignment: Assignment,
    /** Every bus that the capture could be of. */
    readonly pinouts: readonly Pinout[],
  ) {
    const missing = missingPins(assignment);
    const example = missing.map((pin, index) => `${pin}=${index}`).join(',');
    super(
      'missing-pin',
      `No channel is named as ${listOf(missing, 'or')}, which the ${assignment.pinout.bus} bus needs. ` +
        `${describeChannels(channels)} Say which is which, as in --pins ${example}.`,
    );
    this.pinout = assignment.pinout;
    this.found = pinChannels(channels, assignment);
    this.missing = missing;
  }
}

/** `given` is the user's list, such as "RS=0,E=Channel 1"; the other pins are found by name. */
export function assignPins(channels: readonly string[], setup: Setup, given = ''): Assignment {
  const { module, chosen } = setup;
  const pinouts = (chosen.bus ? [chosen.bus] : module.buses).map((bus) => pinoutOf(module, bus));
  const named = parsePinList(given, channels, setup);
  const readings = channels.map(readingsOf);
  const candidates = pinouts.map((pinout) => assignFor(pinout, channels, readings, named));
  const isComplete = (candidate: Assignment): number => Number(missingPins(candidate).length === 0);
  const [best] = candidates.sort(
    (a, b) =>
      isComplete(b) - isComplete(a) ||
      b.channelOf.size - a.channelOf.size ||
      distanceFrom(channels, a.pinout) - distanceFrom(channels, b.pinout),
  );
  if (!isComplete(best)) throw new MissingPinsError(channels, best, pinouts);
  return best;
}

export function pinChannels(channels: readonly string[], { channelOf }: Assignment): PinChannels {
  return Object.fromEntries([...channelOf].map(([pin, index]) => [pin, channels[index]]));
}

function missingPins({ pinout, channelOf }: Assignment): PinName[] {
  return pinout.required.filter((pin) => !channelOf.has(pin));
}

/** With nothing else to go by, the bus that has about as many wires as were captured. */
function distanceFrom(channels: readonly string[], { required }: Pinout): number {
  return required.length > channels.length ? required.length : channels.length - required.length;
}

type NamedChannel = readonly [label: string, channel: number];

function assignFor(
  pinout: Pinout,
  channels: readonly string[],
  readings: readonly string[][],
  named: readonly NamedChannel[],
): Assignment {
  const pins = [...pinout.required, ...pinout.optional];
  const channelOf = new Map<PinName, number>();
  const taken = new Set(named.map(([, channel]) => channel));
  const labels = named.length > 0 ? named.map(([label]) => readingsOf(label)) : readings;
  const hasDataLines = HIGH_DATA_PINS.some((pin) => labels.some((label) => rankAs(pin, label) < Infinity));
  const bySilkscreen = pinout.protocol === 'serial' && !hasDataLines;
  for (const [label, channel] of named) {
    const pin = pins.find((candidate) => rankAs(candidate, readingsOf(label), bySilkscreen) < Infinity);
    if (pin) channelOf.set(pin, channel);
  }
  const matches = pins.flatMap((pin) =>
    readings.flatMap((reading, channel) => {
      const rank = rankAs(pin, reading, bySilkscreen);
      return rank < Infinity ? [{ pin, channel, rank, isDisplay: namesTheDisplay(channels[channel]) }] : [];
    }),
  );
  matches.sort((a, b) => Number(b.isDisplay) - Number(a.isDisplay) || a.rank - b.rank);
  for (const { pin, channel } of matches) {
    if (channelOf.has(pin) || taken.has(channel)) continue;
    channelOf.set(pin, channel);
    taken.add(channel);
  }
  if (pinout.bus === '4bit') takeNibbleFromZero(channelOf, readings, taken);
  return { pinout, channelOf };
}

/** Lower is likelier; infinite for a label that is not this pin. */
function rankAs(pin: PinName, readings: readonly string[], bySilkscreen = false): number {
  const names = namesOf(pin, bySilkscreen);
  const position = readings.findIndex((reading) => names.includes(reading));
  return position < 0 ? Infinity : position + names.indexOf(readings[position]) / names.length;
}

/** Firmware and HDL often number a 4-bit bus from 0, though it is wired to DB4 to DB7. */
function takeNibbleFromZero(
  channelOf: Map<PinName, number>,
  readings: readonly string[][],
  taken: ReadonlySet<number>,
): void {
  if (HIGH_DATA_PINS.some((pin) => channelOf.has(pin))) return;
  const lines = LOW_DATA_PINS.map((pin) =>
    readings.findIndex((reading, channel) => !taken.has(channel) && rankAs(pin, reading) < Infinity),
  );
  if (!lines.includes(-1)) lines.forEach((channel, bit) => channelOf.set(HIGH_DATA_PINS[bit], channel));
}

function parsePinList(list: string, channels: readonly string[], { module }: Setup): NamedChannel[] {
  const pinouts = module.buses.map((bus) => pinoutOf(module, bus));
  const known = [...new Set(pinouts.flatMap(({ required, optional }) => [...required, ...optional]))];
  // A comma ends an entry only if another follows, so a channel's name may hold one.
  const entries = list.split(/,(?=[^,=]*=)|,\s*$/).filter((entry) => entry.trim() !== '');
  return entries.map((entry) => {
    const [label, ...rest] = entry.split('=');
    const wanted = rest.join('=').trim();
    if (wanted === '') throw new InputError('syntax', `"${entry.trim()}" is not PIN=CHANNEL, as in RS=0.`);
    if (known.every((pin) => rankAs(pin, readingsOf(label)) === Infinity)) {
      const pins = listOf(known, 'and');
      throw new InputError('unknown-name', `The ${module.name} has no pin ${label.trim()}. It has ${pins}.`);
    }
    const channel = findChannel(wanted, channels);
    if (channel >= 0) return [label, channel];
    throw new InputError('unknown-name', `There is no channel "${wanted}". ${describeChannels(channels)}`);
  });
}

/** By name; a number is the one in "Channel 3" or sigrok's "D3", or else a position counted from 0. */
function findChannel(wanted: string, channels: readonly string[]): number {
  if (channels.includes(wanted)) return channels.indexOf(wanted);
  const plain = (name: string): string => name.toLowerCase().replace(/\s/g, '');
  const names = channels.map(plain);
  if (names.includes(plain(wanted)) || !/^\d+$/.test(wanted)) return names.indexOf(plain(wanted));
  if (isUnlabelled(channels)) return channels.findIndex((name) => numberOf(name) === Number(wanted));
  const numbered = names.indexOf(`channel${wanted}`);
  return numbered < 0 && Number(wanted) < channels.length ? Number(wanted) : numbered;
}

function isUnlabelled(channels: readonly string[]): boolean {
  return channels.every((name) => numberOf(name) !== undefined);
}

function numberOf(channel: string): number | undefined {
  const digits = /^(?:channel|ch|d)[\s_]?(\d+)$/i.exec(channel)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

function describeChannels(channels: readonly string[]): string {
  if (channels.length === 0) return 'The capture has no logic channels.';
  const listed = channels.slice(0, CHANNELS_LISTED);
  if (channels.length > CHANNELS_LISTED) listed.push(`${channels.length - CHANNELS_LISTED} more`);
  return `The capture has ${listOf(listed, 'and')}.`;
}
