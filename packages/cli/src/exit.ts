export const EXIT = { fine: 0, failed: 1, badInput: 2 } as const;

/** A mistake on the command line. */
export class UsageError extends Error {}
