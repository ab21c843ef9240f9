import type { ChipPort } from '../bus/port';
import type { Chip } from '../chips/models';

export type Family = Chip['family'];

type ChipsByFamily = { [Each in Chip as Each['family']]: Each };

/** A port whose chip is known to be of a family. */
export interface PortOf<Of extends Family> extends ChipPort {
  readonly chip: ChipsByFamily[Of];
}
