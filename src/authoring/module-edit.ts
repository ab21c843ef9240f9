import type { Module } from '../modules/catalogue';
import { findOption } from '../modules/options';
import type { Program } from '../script/program';
import type { TextEdit } from '../text/source';

/** Names another module on the `module` line, or adds one. Options that the new module cannot take are removed. */
export function moduleLineEdit({ moduleLine, script }: Program, module: Module): TextEdit[] {
  if (!moduleLine) return [{ start: 0, end: 0, text: `module ${module.name}${script.source.lineEnd}` }];
  const { name, options } = moduleLine;
  const removals = options.flatMap(({ key, value, end }, index) => {
    const option = findOption(key.text);
    const stillApplies = !option || (option.values(module).length > 0 && option.parse(value.text, module));
    return stillApplies ? [] : [{ start: (options[index - 1] ?? name).end, end, text: '' }];
  });
  return [{ start: name.start, end: name.end, text: module.name }, ...removals];
}
