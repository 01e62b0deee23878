// build.js puts these files into the bundle as text.
declare module "*.owt" {
  const text: string;
  export default text;
}

declare module "*.yml" {
  const text: string;
  export default text;
}
