import { STATUS_CODES } from "node:http";
import { z } from "zod";
import * as schemas from "./schemas.ts";

interface Operation {
  summary: string;
  query?: z.ZodObject;
  body?: z.ZodType;
  /** By status: a JSON body, a page, or nothing. Every other status is a problem. */
  answers: Record<number, z.ZodType | "page" | null>;
  bearer?: true;
  /** Also takes a form's post. */
  form?: true;
}

const { linkQuery, message, written } = schemas;
const read = (schema: z.ZodType): Operation["answers"] => ({ 200: schema, 304: null });
const linkPage = (summary: string): Operation => ({
  summary,
  query: linkQuery,
  answers: { 200: "page", 404: "page" },
});

const OPERATIONS: Record<string, Record<string, Operation>> = {
  "/api/posts": {
    get: {
      summary: "List posts, newest first",
      query: schemas.postQuery,
      answers: read(schemas.postList),
    },
    post: {
      summary: "Open an issue as a new post",
      body: schemas.newPost,
      answers: { 201: written },
      bearer: true,
    },
  },
  "/api/posts/{id}": {
    get: {
      summary: "Get a post by number, slug or earlier slug",
      answers: read(schemas.wholePost),
    },
    patch: {
      summary: "Edit a post's issue, by number",
      body: schemas.postChange,
      answers: { 200: written },
      bearer: true,
    },
    delete: {
      summary: "Unpublish a post, by number, by labelling it a draft",
      answers: { 200: written },
      bearer: true,
    },
  },
  "/api/related/{id}": {
    get: { summary: "List a post's related posts, best first", answers: read(schemas.relatedList) },
  },
  "/api/tags": { get: { summary: "List tags", answers: read(schemas.tagList) } },
  "/api/subscribe": {
    post: {
      summary: "Ask for new posts by mail",
      body: schemas.subscription,
      form: true,
      answers: { 202: message, 200: "page" },
    },
    get: { summary: "List subscribers", answers: { 200: schemas.subscriberList }, bearer: true },
    delete: {
      summary: "Remove a subscriber",
      query: schemas.subscription,
      answers: { 204: null },
      bearer: true,
    },
  },
  "/api/subscribe/confirm": {
    get: linkPage("Show the button that confirms"),
    post: linkPage("Confirm a subscription"),
  },
  "/api/unsubscribe": {
    get: linkPage("Show the button that unsubscribes"),
    post: linkPage("Unsubscribe (RFC 8058)"),
  },
  "/api/github/webhooks": {
    post: {
      summary: "Take GitHub's signed event, and rebuild",
      answers: { 202: message, 200: message },
    },
  },
  "/healthz": { get: { summary: "Report on the last rebuild", answers: { 200: schemas.health } } },
};

type Content = Record<string, { schema?: z.core.JSONSchema.BaseSchema }>;

export interface Described {
  summary: string;
  parameters: { name: string; in: string; required: boolean; schema: unknown }[];
  requestBody?: { required: boolean; content: Content } | undefined;
  responses: Record<string, { description: string; content?: Content }>;
  security?: object[] | undefined;
}

interface OpenApi {
  info: { title: string; version: string };
  paths: Record<string, Record<string, Described>>;
  [other: string]: unknown;
}

export function openApiDocument(title: string, base: string): OpenApi {
  const paths = Object.entries(OPERATIONS).map(([path, methods]) => [
    path,
    Object.fromEntries(
      Object.entries(methods).map(([method, operation]) => [method, describe(path, operation)]),
    ),
  ]);
  return {
    openapi: "3.1.0",
    info: { title: `${title} API`, version: "1" },
    servers: [{ url: base.slice(0, -1) || "/" }],
    paths: Object.fromEntries(paths),
    components: { securitySchemes: { bearer: { type: "http", scheme: "bearer" } } },
  };
}

function describe(
  path: string,
  { summary, query, body, answers, bearer, form }: Operation,
): Described {
  const { properties = {}, required = [] } = query ? jsonSchema(query, "input") : {};
  const content = (
    schema: z.ZodType,
    type = "application/json",
    io: "input" | "output" = "output",
  ): Content => ({ [type]: { schema: jsonSchema(schema, io) } });
  const responses = Object.entries(answers).map(([status, answer]) => [
    status,
    {
      description: STATUS_CODES[status],
      ...(answer && { content: answer === "page" ? { "text/html": {} } : content(answer) }),
    },
  ]);

  return {
    summary,
    parameters: [
      ...(path.includes("{id}")
        ? [{ name: "id", in: "path", required: true, schema: { type: "string" } }]
        : []),
      ...Object.entries(properties).map(([name, schema]) => ({
        name,
        in: "query",
        required: required.includes(name),
        schema,
      })),
    ],
    requestBody: body && {
      required: true,
      content: {
        ...content(body, "application/json", "input"),
        ...(form && content(body, "application/x-www-form-urlencoded", "input")),
      },
    },
    responses: {
      ...Object.fromEntries(responses),
      default: {
        description: "A problem",
        content: content(schemas.problem, "application/problem+json"),
      },
    },
    security: bearer && [{ bearer: [] }],
  };
}

function jsonSchema(schema: z.ZodType, io: "input" | "output"): z.core.JSONSchema.BaseSchema {
  const { $schema: _, ...rest } = z.toJSONSchema(schema, { io });
  return rest;
}
