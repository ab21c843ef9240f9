/** The build turns a .bin file into its bytes. */
declare module '*.bin' {
  const bytes: Uint8Array;
  export default bytes;
}
