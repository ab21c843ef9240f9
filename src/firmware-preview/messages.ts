export type TablesToWebview = never;
export type TablesFromWebview = never;
