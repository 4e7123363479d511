// Debian 12's TypeScript is older than these parts of the browser.
declare var DecompressionStream: {
  prototype: DecompressionStream;
  new (format: "deflate"): DecompressionStream;
};
interface DecompressionStream extends GenericTransformStream {}
