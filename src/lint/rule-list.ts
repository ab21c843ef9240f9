import type { Rule, ScriptRule } from './rule';
import { busyWrite } from './rules/busy-write';
import { commandInAutoMode } from './rules/command-in-auto-mode';
import { displayOff } from './rules/display-off';
import { functionSetOrder } from './rules/function-set-order';
import { i2cNack } from './rules/i2c-nack';
import { invalidAddress } from './rules/invalid-address';
import { misalignedWideChar } from './rules/misaligned-wide-char';
import { missingOperand } from './rules/missing-operand';
import { nibblePhase } from './rules/nibble-phase';
import { notInRom } from './rules/not-in-rom';
import { rowOverflow } from './rules/row-overflow';
import { staleRead } from './rules/stale-read';
import { stillInCgram } from './rules/still-in-cgram';
import { undefinedGlyph } from './rules/undefined-glyph';

export const RULES: readonly Rule[] = [
  busyWrite,
  commandInAutoMode,
  displayOff,
  functionSetOrder,
  i2cNack,
  invalidAddress,
  misalignedWideChar,
  missingOperand,
  nibblePhase,
  rowOverflow,
  staleRead,
  stillInCgram,
  undefinedGlyph,
];

export const SCRIPT_RULES: readonly ScriptRule[] = [notInRom];
