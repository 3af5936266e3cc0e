import { z } from "zod";
import { configSchema } from "./schema.ts";

/** The config's JSON Schema, for editors. It describes the clean form, and allows a key to be empty. */
export function configJsonSchema(): object {
  const strict = z.toJSONSchema(configSchema, { target: "draft-7", io: "input" });
  const properties = { $schema: { type: "string" }, ...strict.properties };

  // Short forms are turned into long ones before they are checked, so Zod knows nothing of them.
  return JSON.parse(JSON.stringify({ title: "Offprint", ...strict, properties }), (key, node) => {
    if (key === "giscus") return { ...node, anyOf: [...node.anyOf, { type: "boolean" }] };
    if (key === "navigation" || key === "social")
      return { ...node, type: ["array", "object", "null"] };
    const isTyped = typeof node?.type === "string" && node.type !== "null" && !node.enum;
    return isTyped ? { ...node, type: [node.type, "null"] } : node;
  });
}
