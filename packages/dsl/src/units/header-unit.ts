// Units as the headers of tables spell them.
import { withCurrencyCode } from "./currencies.ts";
import { mendUnit, parseUnit } from "./parse-unit.ts";

/** "failures per turbine per year" is `/turbine/yr`. Only letter case and signs are mended: a near miss is not guessed. */
export function unitOfHeader(written: string): string | undefined {
  const text = written
    .replace(/^-$|(\bper[ _]|\/ ?)(failure|event|repair)\b|^(failures?|events?|no\.?|#)(?=\s*(\/|per))/gi, "")
    .replace(/\b(turbine|[kM]W)[- ](year|yr)/i, "$1/yr")
    .replace(/\bp\.a\.?/i, "/yr")
    .replace(/\s*\bper[ _]/gi, "/")
    .replace(/^([$€£¥]|[A-Z]{3}) ?([kM])$/, "$2$1")
    .replace(/^(?:thousands?(?: of)?|1[,.]?000) (\S+)$|^([$€£¥]|[A-Z]{3}) ?(?:['’]?000s?|thousands?)$/, "k$1$2")
    .replace(/^millions?(?: of)? (\S+)$|^([$€£¥]|[A-Z]{3}) ?millions?$/, "M$1$2")
    .replace("⁻¹", "^-1")
    .replace(/% ?1?\//, "%/")
    .replace(/\s+/g, "");
  const mended = parseUnit(text) ? text : mendUnit(text);
  const plain = (unit: string) => withCurrencyCode(unit).toLowerCase();
  return mended !== undefined && (plain(mended) === plain(text) || /^euros?$/i.test(text)) ? mended : undefined;
}

/** The currency sign in a unit, if it is one that several currencies share. */
export const sharedSignIn = (written: string): string | undefined => /(?<!US)[$¥]/.exec(written)?.[0];
