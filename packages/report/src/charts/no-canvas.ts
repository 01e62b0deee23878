// Bundles alias `vega-canvas` to this: the real one looks for a native module, which SVG does not need.
export const canvas = (): null => null;
export const domCanvas = canvas;
export const image = canvas;
