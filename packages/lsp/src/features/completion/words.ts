// The words that a property takes: its choices, or the names of what it refers to.
import { MONTHS } from "@owt/core";
import { choicesOf } from "@owt/dsl/editor";
import { placeAt, referentOf, type Slot } from "../../language/schema-walk.ts";
import { fieldWords } from "./field-data.ts";
import { word, type CompletionRequest, type Offer } from "./offer.ts";
import { jobOffers, memberNames, partOffers, wordsFor } from "./paths.ts";

export async function wordOffers(slot: Slot, request: CompletionRequest): Promise<Offer[]> {
  const referent = referentOf(slot.property);
  switch (referent) {
    case "jobs":
      return jobOffers(request);
    case "part":
      return partOffers(request);
    case "months":
      return MONTHS.map(word);
    case "vessels":
      return memberNames(placeAt(["logistics"])!, request).map(word);
    case "groups":
      return wordsFor(slot.name, request).map(word);
    case "logged":
    case "groupings":
    case "levels":
      return (await fieldWords(referent, slot, request)).map(word);
    default:
      return choicesOf(slot.property).map(word);
  }
}
