import type * as vscode from 'vscode';

/** What a capture cannot tell about itself. */
export interface CaptureChoices {
  /** As on a `module` line, options included. */
  readonly module: string;
  readonly pins?: string;
  readonly assumeInitialised?: boolean;
}

/** Remembers each capture's answers in the workspace's state, so that they are asked for once. */
export class RememberedChoices {
  constructor(private readonly state: vscode.Memento) {}

  of(uri: vscode.Uri): CaptureChoices | undefined {
    return this.state.get<CaptureChoices>(keyOf(uri));
  }

  set(uri: vscode.Uri, choices: CaptureChoices | undefined): Thenable<void> {
    return this.state.update(keyOf(uri), choices);
  }
}

function keyOf(uri: vscode.Uri): string {
  return `capture ${uri.toString()}`;
}
