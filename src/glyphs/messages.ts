export type GlyphsToWebview = never;
export type GlyphsFromWebview = never;
