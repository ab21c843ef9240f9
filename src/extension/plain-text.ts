// Some of VS Code's plain strings have markup of their own, which a file's name or content must not set off.

/** A notification turns `[text](command:…)` into a link. */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', '] (');
}

/** A picker, a lens and the status bar turn `$(name)` into an icon. */
export function withoutIcons(text: string): string {
  return text.replaceAll('$(', '\\$(');
}
