import type { Shell } from '../shell';

export function mountGlyphs(shell: Shell, section: HTMLElement): void {
  void shell;
  void section;
}
