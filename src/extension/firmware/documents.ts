import * as vscode from 'vscode';
import { LANGUAGES } from '../../firmware/language';
import { isScript } from '../analyses';
import { setting } from '../settings';

const EXTENSIONS = [...Object.values(LANGUAGES).flatMap(({ extensions }) => extensions), 'inc'];
const SPELLINGS = EXTENSIONS.flatMap((extension) => [extension, extension.toUpperCase()]);

/** By name first: a sketch or an assembly file has whatever language the user's other extensions give it. */
export const FIRMWARE: vscode.DocumentSelector = [
  { pattern: `**/*.{${SPELLINGS.join(',')}}` },
  ...['c', 'cpp', 'arduino', 'python', 'rust', 'esphome'].map((language) => ({ language })),
  { scheme: 'untitled' },
];

export function isFirmware(document: vscode.TextDocument): boolean {
  return (
    vscode.languages.match(FIRMWARE, document) > 0 &&
    !isScript(document) &&
    setting('firmware.enabled', document.uri)
  );
}
