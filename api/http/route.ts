import type { Context, Hono, MiddlewareHandler } from "hono";
import type { z } from "zod";
import { limitBody } from "./guards.ts";

/** One route of the API. The server and the OpenAPI document are both made from these, so they cannot differ. */
export interface Route {
  method: "GET" | "POST" | "PATCH" | "DELETE";
  /** As Hono writes it, such as `/api/posts/:id`. */
  path: string;
  summary: string;
  query?: z.ZodObject;
  headers?: z.ZodObject;
  body?: z.ZodType;
  /** The body may also be a form's. */
  takesForm?: true;
  isBodyOptional?: true;
  /** In bytes. */
  maxBody?: number;
  needsToken?: true;
  /** By status: JSON, a page, both, or nothing. Every other status is a problem. */
  answers: Record<number, z.ZodType | "page" | "page or problem" | null>;
  /** Runs before the body's size is checked, and so before any of it is read. */
  screen?: MiddlewareHandler;
  handle(context: Context): Response | Promise<Response>;
}

/** A route that asks for no guard gets no middleware, which is most of why reads are fast. */
export function addRoutes(app: Hono, routes: readonly Route[], authorise: MiddlewareHandler): Hono {
  for (const { method, path, screen, needsToken, maxBody, handle } of routes) {
    for (const guard of [screen, needsToken && authorise, maxBody && limitBody(maxBody)])
      if (guard) app.on(method, path, guard);
    app.on(method, path, handle);
  }
  return app;
}
