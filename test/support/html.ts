import { select, selectAll } from "hast-util-select";
import { toString as textOf } from "hast-util-to-string";
import { SaxesParser } from "saxes";

export function text(tree, selector) {
  const node = selector ? select(selector, tree) : tree;
  return node && textOf(node).trim();
}

export function texts(tree, selector) {
  return selectAll(selector, tree).map((node) => textOf(node).trim());
}

export function attributes(tree, selector, name) {
  return selectAll(selector, tree).map(({ properties }) => properties[name]);
}

/** Parses strictly, namespaces included, and returns every element in document order. */
export function parseXml(source) {
  const elements = [];
  const open = [];
  const parser = new SaxesParser({ xmlns: true });
  parser.on("opentag", ({ name, attributes: given }) => {
    const pairs = Object.values(given).map(({ name: key, value }) => [key, value]);
    open.push({ name, parent: open.at(-1)?.name, text: "", attributes: Object.fromEntries(pairs) });
    elements.push(open.at(-1));
  });
  parser.on("text", (characters) => {
    if (open.length > 0) open.at(-1).text += characters;
  });
  parser.on("closetag", () => open.pop());
  parser.write(source).close();
  return elements;
}
