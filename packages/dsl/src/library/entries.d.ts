/** The name and text of each file in library/, written by build.js. */
declare const entries: [name: string, text: string][];
export default entries;
