import type { Quantity } from "../../evaluation/values.ts";
import type { Figures } from "../figures.ts";
import type { Walk } from "../walk.ts";

export function historyFigure(walk: Walk, figures: Figures): Quantity {
  void figures;
  return walk.lack("a `history` block");
}
