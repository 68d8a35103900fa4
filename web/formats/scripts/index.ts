/** Scripts and what they print. */
import type { Found } from "../reading/found.ts";
import type { Questions } from "../reading/questions.ts";
import { isCompadre } from "../tables/delimited.ts";
import { matlabToR } from "./matlab.ts";
import { readR } from "./r.ts";

/** Gives nothing for text that is not a script. */
export function readScript(text: string, _name: string, _questions: Questions): Found[] | undefined {
  const head = text.slice(0, 200_000);
  const isPrinted = /^(#[#>] )?[ \t]*\[\d+,\]/m.test(head);
  if (!isPrinted && /(^|<-|=|\()\s{0,20}(matrix|rbind|cbind|structure)\(|<-\s{0,20}matrix \(/m.test(head))
    return readR(text);
  if (
    !isPrinted &&
    /^[ \t]*(>> )?([\w.]+\s?=\s{0,20})?((np|numpy)\.\w+\()?\[(?!,)|^[ \t]*\w+\s?=\s?zeros\(/m.test(head) &&
    !isCompadre(head)
  )
    return readR(matlabToR(text));
  return undefined;
}
