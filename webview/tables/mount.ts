import type { Shell } from '../shell';

export function mountTables(shell: Shell, section: HTMLElement): void {
  void shell;
  void section;
}
