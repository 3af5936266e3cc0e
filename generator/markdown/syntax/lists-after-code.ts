import { list } from "micromark-core-commonmark";
import type { Construct, TokenizeContext } from "micromark-util-types";
import type { Processor } from "unified";
import { extendSyntax } from "./extend.ts";

/**
 * Only a list that starts at 1 may interrupt a paragraph. micromark applies that rule after indented
 * code too, and inside a quote or item opened on the same line, so "2. Next step" would turn to prose.
 */
export function listsAfterCode(this: Processor): void {
  const construct: Construct = {
    ...list,
    tokenize(effects, ok, nok) {
      if (this.interrupt && !interruptsParagraph(this)) this.interrupt = undefined;
      return list.tokenize.call(this, effects, ok, nok);
    },
  };
  const markers = [..."0123456789*+-"].map((marker) => [marker.charCodeAt(0), construct]);
  extendSyntax(this, { document: Object.fromEntries(markers) });
}

function interruptsParagraph({ events }: TokenizeContext): boolean {
  const previous = events.findLast(([, token]) => token.type === "chunkFlow" || token._container);
  const flow = previous?.[1]._tokenizer;
  return flow !== undefined && flow.currentConstruct?.name !== "codeIndented";
}
