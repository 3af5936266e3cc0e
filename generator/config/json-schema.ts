import { z } from "zod";
import { configSchema } from "./schema.ts";

/** The config's JSON Schema, for editors. It describes the clean form, and allows any key to be null. */
export function configJsonSchema(): object {
  const schema = z.toJSONSchema(configSchema, {
    target: "draft-7",
    io: "input",
    override({ jsonSchema: node }) {
      // The short forms, which are turned into the long ones before they are checked.
      if (node.anyOf) node.anyOf.push({ type: "boolean" });
      else if (node.type === "array" && (node.items as { type?: string }).type === "object")
        Object.assign(node, { type: ["array", "object", "null"] });
      else if (typeof node.type === "string" && !node.enum)
        Object.assign(node, { type: [node.type, "null"] });
    },
  });
  return {
    title: "Offprint",
    ...schema,
    properties: { $schema: { type: "string" }, ...schema.properties },
  };
}
