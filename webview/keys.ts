/** "Ctrl+Shift+Z". The Command key counts as Ctrl, and Backspace as Delete. */
export function chordOf({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  // On a Cyrillic or Greek layout, shortcuts go by the key's place.
  const letter = /^[^\0-\x7f]$/.test(key) ? code.replace('Key', '') : key.toUpperCase();
  const name = key.length === 1 ? letter : key.replace('Arrow', '').replace('Backspace', 'Delete');
  return [(ctrlKey || metaKey) && 'Ctrl', altKey && 'Alt', shiftKey && 'Shift', name]
    .filter(Boolean)
    .join('+');
}

/** Keeps a key from VS Code, which acts on every one that reaches the page's window. */
export function consume(event: Event): void {
  event.preventDefault();
  event.stopPropagation();
}
