/** A script or stylesheet as it goes into a page. The package's `tsup.config.js` makes these modules. */
declare module '*?embed' {
  const asset: { text: string; hash: string };
  export default asset;
}
