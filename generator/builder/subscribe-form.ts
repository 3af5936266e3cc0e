import type { SiteInfo } from "../blog/types.ts";
import type { Config } from "../config/schema.ts";

/** The hosted lists whose form does not call the address `email`, by their hosts. */
const FIELDS: [host: RegExp, field: string][] = [
  [/(^|\.)(list-manage|sibforms)\.com$/, "EMAIL"],
  [/(^|\.)(kit|convertkit)\.com$/, "email_address"],
  [/(^|\.)mailerlite\.com$/, "fields[email]"],
];

export function subscribeForm({ subscribeUrl, api }: Config): SiteInfo["subscribeForm"] {
  if (!subscribeUrl) return api.url ? { action: `${api.url}api/subscribe`, field: "email" } : null;
  const { hostname } = new URL(subscribeUrl);
  return {
    action: subscribeUrl,
    field: FIELDS.find(([host]) => host.test(hostname))?.[1] ?? "email",
  };
}
