import * as vscode from 'vscode';

interface Settings {
  defaultModule: string;
  'preview.openAutomatically': boolean;
  'inlayHints.enabled': boolean;
  'diagnostics.disabled': string[];
  'firmware.enabled': boolean;
  'files.encoding': string;
}

/** The defaults are in package.json. */
export function setting<Key extends keyof Settings>(key: Key, resource?: vscode.Uri): Settings[Key] {
  return vscode.workspace.getConfiguration('lcd', resource).get(key) as Settings[Key];
}
