import type * as vscode from 'vscode';
import type { Services } from '../services';
import type { GlyphEditor, GlyphSource } from './glyph-source';

export function registerGlyphs({ preview }: Services): GlyphEditor & vscode.Disposable {
  const sources: GlyphSource[] = [];
  return {
    addSource: (source) => sources.push(source),
    open: (document) => preview.open(document.uri),
    dispose: () => sources.splice(0),
  };
}
