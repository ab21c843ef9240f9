import { traceToVcd } from '../../export/vcd';
import { writeConversion } from '../convert';
import { wrongCall, type Exit } from '../failure';
import { chooseFormat } from '../format';
import { load, type LoadOptions } from '../load';

export const EXPORT_TARGETS = ['vcd'];

interface ExportOptions extends LoadOptions {
  readonly to?: 'vcd';
  readonly output?: string;
}

export async function exportFile(path: string, options: ExportOptions): Promise<Exit> {
  const target = options.to ?? chooseFormat(options.output, { vcd: 'vcd' }, '--to');
  if (!target) throw wrongCall('Say what to write with --to.');
  const loaded = await load(path, options);
  return writeConversion(loaded, options.output, () => traceToVcd(loaded.trace));
}
