import { listModules } from '../../library/list-modules';
import { Exit } from '../failure';
import { columnsText, jsonText } from '../terminal';

export function modules({ format }: { readonly format: 'text' | 'json' }): Exit {
  const all = listModules();
  const rows = all.map(({ name, chip, buses, description }) => [name, chip, buses.join(', '), description]);
  const heading = ['MODULE', 'CHIP', 'BUSES', 'GLASS'];
  process.stdout.write(format === 'json' ? jsonText(all) : columnsText([heading, ...rows]));
  return Exit.Success;
}
