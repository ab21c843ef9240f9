import type * as vscode from 'vscode';
import type { Services } from '../services';

export function registerGlyphs(services: Services): vscode.Disposable[] {
  void services;
  return [];
}
