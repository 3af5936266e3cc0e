import { createHmac } from "node:crypto";
import Ajv from "ajv/dist/2020.js";
import { expect } from "vitest";
import { REPO } from "./issues.ts";

export const SECRETS = {
  OFFPRINT_WEBHOOK_SECRET: "webhook-secret",
  OFFPRINT_API_TOKEN: "api-token-0123",
};

/** Calls the API at `url`, and checks every answer against the OpenAPI document that it serves. */
export async function apiClient(url) {
  const { paths } = await (await fetch(`${url}api/openapi.json`)).json();
  const ajv = new Ajv({ strict: false });

  const call = async (method, path, { body, headers, token } = {}) => {
    const response = await fetch(url + path, {
      method,
      body: typeof body === "object" ? JSON.stringify(body) : body,
      headers: { ...(token && { authorization: `Bearer ${token}` }), ...headers },
    });
    const template = `/${path.split("?")[0]}`.replace(/^(\/api\/(posts|related))\/.+/, "$1/{id}");
    const { responses } = paths[template][method.toLowerCase()];
    const { content = {} } = responses[response.status] ?? responses.default;
    const text = await response.text();
    if (!text) return { status: response.status, headers: response.headers };

    const { schema } = content[response.headers.get("content-type").split(";")[0]];
    const json = schema && JSON.parse(text);
    if (schema) expect(ajv.validate(schema, json) || ajv.errors).toBe(true);
    return { status: response.status, headers: response.headers, json };
  };

  const deliver = ({
    secret = SECRETS.OFFPRINT_WEBHOOK_SECRET,
    repo = REPO,
    event = "issues",
  } = {}) => {
    const body = JSON.stringify({ action: "field_added", repository: { full_name: repo } });
    const signature = `sha256=${createHmac("sha256", secret).update(body).digest("hex")}`;
    return call("POST", "api/github/webhooks", {
      body,
      headers: { "x-github-event": event, "x-hub-signature-256": signature },
    });
  };

  return { call, deliver, get: async (path) => (await call("GET", path)).json };
}
