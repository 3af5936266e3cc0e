import { markdownLineEnding } from "micromark-util-character";
import type { State, Tokenizer } from "micromark-util-types";
import type { Processor } from "unified";
import { extendSyntax } from "./extend.ts";

const LESS_THAN = 60;
const LONE_TAG =
  /^<\/?[a-z][a-z\d-]*(\s+[a-z_:][\w.:-]*(\s*=\s*("[^"]*"|'[^']*'|[^\s"'=<>`]+))?)*\s*\/?>\s*$/i;

/**
 * A screenshot pasted right under a list or a quote ends it on GitHub. micromark reads one line too
 * far before it decides, and by then has left the image inside. This decides at the line's end.
 */
export function htmlAfterLists(this: Processor): void {
  extendSyntax(this, { flow: { [LESS_THAN]: { tokenize } } });
}

const tokenize: Tokenizer = function (effects, ok, nok) {
  if (!this.interrupt || !this.parser.lazy[this.now().line]) return nok;

  const inside: State = (code) => {
    if (code !== null && !markdownLineEnding(code)) {
      effects.consume(code);
      return inside;
    }
    return LONE_TAG.test(this.sliceSerialize(effects.exit("htmlFlow"))) ? ok(code) : nok(code);
  };
  return (code) => {
    effects.enter("htmlFlow");
    return inside(code);
  };
};
