/** Each is far above real use, and keeps a mistaken or hostile file from taking the machine. */
export const LIMITS = {
  fileBytes: 4 * 2 ** 20,
  /** Of brackets, and of blocks. */
  nesting: 32,
  operatorsInStatement: 500,
  /** Inputs that refer to inputs that refer to inputs. */
  referenceDepth: 100,
  /** Of one value, with every name in it written out. */
  terms: 20_000,
  /** After so many the file is no scenario, and reading stops. */
  syntaxErrors: 100,
  useDepth: 32,
  variants: 1000,
  sweepPoints: 10_000,
  trials: 1_000_000_000,
};
