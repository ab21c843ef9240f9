import type * as vscode from 'vscode';
import type { Services } from '../services';
import { registerEditing } from './editing';
import { registerExplanations } from './explanations';
import { registerNavigation } from './navigation';
import { registerSuggestions } from './suggestions';

export function registerLanguageHelp(services: Services): vscode.Disposable[] {
  return [
    ...registerExplanations(services),
    ...registerSuggestions(services),
    ...registerNavigation(services),
    ...registerEditing(services),
  ];
}
