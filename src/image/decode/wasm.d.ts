/** The worker's bundler turns these files into base64. */
declare module '*.wasm' {
  const base64: string;
  export default base64;
}
