/** A script or stylesheet as it goes into a page. The package's `embed.js` makes these modules. */
declare module '*?embed' {
  const asset: { text: string; hash: string };
  export default asset;
}
