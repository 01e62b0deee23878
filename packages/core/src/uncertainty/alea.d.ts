// The package's main entry loads six generators and node:crypto, which would slow every start.
declare module "seedrandom/lib/alea.js" {
  export default function alea(seed: string): () => number;
}
