// The kernel has no allocator: the loader lays out memory and passes addresses.
export { addCounts, countTable, sampleCounts, sampleVaryingCounts } from "./counts";
export { addAt, addProducts, keepAbove, listTrials } from "./rounds";
export { countInBins, moments, select } from "./statistics";
export { draw } from "./variates";
export { binary, lookup, unary } from "./vector";
export { binSpeeds } from "./wind";

export function heapBase(): usize {
  return __heap_base;
}
