import { z } from "zod";
import { configSchema } from "./schema.ts";

/** The config's JSON Schema, for editors. It describes the clean form, and allows a key to be empty. */
export function configJsonSchema(): object {
  const schema = z.toJSONSchema(configSchema, {
    target: "draft-7",
    io: "input",
    override({ jsonSchema: node }) {
      // Short forms are turned into long ones before they are checked, so the schema lacks them.
      if (node.anyOf) node.anyOf = [...node.anyOf, { type: "boolean" }];
      if (typeof node.type !== "string" || node.type === "null" || node.enum) return;
      const isLinks = node.type === "array" && JSON.stringify(node.items).includes('"label"');
      Object.assign(node, { type: [node.type, ...(isLinks ? ["object"] : []), "null"] });
    },
  });
  return {
    title: "Offprint",
    ...schema,
    properties: { $schema: { type: "string" }, ...schema.properties },
  };
}
