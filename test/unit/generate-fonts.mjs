// Runs once before the unit tests, so that they need no build.
export { generateWideFonts as setup } from '../../scripts/wide-fonts.mjs';
