// What build.mjs supplies.
declare const CUITE_VERSION: string;
declare const CUITE_BUILD: string;

declare module '*.yaml' {
  const data: unknown;
  export default data;
}
