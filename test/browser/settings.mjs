const THEMES = {
  dark: 'Default Dark Modern',
  light: 'Default Light Modern',
  'high-contrast': 'Default High Contrast',
  'high-contrast-light': 'Default High Contrast Light',
};

/** What is typed is what ends up in the document. */
const LITERAL_TYPING = {
  'editor.autoClosingBrackets': 'never',
  'editor.autoClosingQuotes': 'never',
  'editor.autoClosingComments': 'never',
  'editor.autoSurround': 'never',
  'editor.autoIndent': 'none',
  'editor.quickSuggestions': { other: 'off', comments: 'off', strings: 'off' },
  'editor.suggestOnTriggerCharacters': false,
  'editor.acceptSuggestionOnEnter': 'off',
  'editor.acceptSuggestionOnCommitCharacter': false,
  'editor.parameterHints.enabled': false,
  'files.autoSave': 'off',
};

/** Nothing covers the editor, takes the keyboard or differs from one screenshot to the next. */
const QUIET_WINDOW = {
  'breadcrumbs.enabled': false,
  'chat.commandCenter.enabled': false,
  'editor.cursorBlinking': 'solid',
  'editor.minimap.enabled': false,
  'editor.stickyScroll.enabled': false,
  'extensions.ignoreRecommendations': true,
  'git.enabled': false,
  'security.workspace.trust.banner': 'never',
  'security.workspace.trust.startupPrompt': 'never',
  'window.autoDetectHighContrast': false,
  'window.commandCenter': false,
  'window.confirmBeforeClose': 'never',
  'window.title': '${activeEditorShort}',
  'workbench.editor.empty.hint': 'hidden',
  'workbench.reduceMotion': 'on',
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
};

export function settingsFor(theme, overrides) {
  if (!THEMES[theme]) throw new Error(`Unknown theme: ${theme}`);
  return { ...LITERAL_TYPING, ...QUIET_WINDOW, 'workbench.colorTheme': THEMES[theme], ...overrides };
}
