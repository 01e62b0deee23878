/** The compiled kernel in base64, written by build.js. */
declare const binary: string;
export default binary;
