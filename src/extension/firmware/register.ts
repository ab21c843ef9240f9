import * as vscode from 'vscode';
import type { FirmwareServices } from '../services';
import { TableActions } from './actions';
import { registerAnnotations } from './annotations';
import { FirmwareFiles } from './firmware-files';
import { firmwareGlyphs } from './glyph-source';
import { Markers } from './markers';
import { asTableSubject, TableSubjects } from './subjects';

export function registerFirmware({ files, preview, glyphEditor }: FirmwareServices): vscode.Disposable[] {
  const firmware = new FirmwareFiles(files);
  const subjects = new TableSubjects(firmware);
  const actions = new TableActions(preview, firmware, subjects);
  preview.addProvider(subjects);
  glyphEditor.addSource(firmwareGlyphs(firmware, subjects));
  return [
    firmware,
    subjects,
    new Markers(firmware),
    ...registerAnnotations(firmware),
    preview.onMessage((message) => actions.receive(message)),
    preview.onDidShow((shown) => {
      const view = asTableSubject(shown?.subject)?.view;
      if (view) preview.post({ type: 'table', view });
    }),
    vscode.commands.registerCommand('lcd.previewTable', (uri, offset) => actions.previewTable(uri, offset)),
    vscode.commands.registerCommand('lcd.previewSelection', () => actions.previewSelection()),
    vscode.commands.registerCommand('lcd.convertToScript', (uri) => actions.convert(uri)),
  ];
}
