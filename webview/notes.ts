import type { Note } from '../src/protocol';
import { element } from './dom';
import type { Shell } from './shell';

export function createNotes({ playback }: Shell): HTMLElement {
  const list = element('ul', { class: 'notes' });
  let shown: readonly Note[] = [];
  playback.onChange(() => {
    const notes = playback.showing?.notes ?? [];
    if (notes === shown || notes.length + shown.length === 0) return;
    shown = notes;
    list.replaceChildren(
      ...notes.map(({ severity, message }) => element('li', { class: severity }, message)),
    );
  });
  return list;
}
