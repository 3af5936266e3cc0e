import { gfmFromMarkdown } from "mdast-util-gfm";
import { gfm as gfmSyntax } from "micromark-extension-gfm";
import type { Processor } from "unified";
import { extendSyntax } from "./extend.ts";

/**
 * GFM as `remark-gfm` has it, less its second pass for bare addresses. That pass links those inside
 * square brackets, which GitHub does not, and takes the closing bracket and what follows along.
 */
export function gfm(this: Processor): void {
  const handlers = gfmFromMarkdown().map((extension) => ({ ...extension, transforms: [] }));
  extendSyntax(this, gfmSyntax(), handlers);
}
