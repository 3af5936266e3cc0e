import { Webhooks } from "@octokit/webhooks";
import { Hono } from "hono";
import { type ClientLimiter, limitBody } from "../http/guards.ts";
import { Problem, switchedOff } from "../http/problem.ts";
import { BODY_LIMITS, RATES } from "../limits.ts";

export interface WebhookOptions {
  secret: string;
  isOwnRepository: (repository: { full_name?: string; node_id?: string }) => boolean;
}

const EVENTS = new Set(["issues", "issue_comment", "label", "milestone", "repository", "member"]);

/** An event only means "look again", so nothing in it is used but the name of its repository. */
export function webhookRoutes(
  options: WebhookOptions | undefined,
  rebuild: () => void,
  perClient: ClientLimiter,
): Hono {
  const webhooks = options && new Webhooks({ secret: options.secret });
  const countFailure = perClient(RATES.badSignature);

  return new Hono().post(
    "/api/github/webhooks",
    limitBody(BODY_LIMITS.webhook),
    async (context) => {
      if (!webhooks) throw switchedOff("The webhook", "OFFPRINT_WEBHOOK_SECRET");
      const { req } = context;
      const [body, signature] = [await req.text(), req.header("x-hub-signature-256")];
      if (!body || !signature || !(await webhooks.verify(body, signature))) {
        countFailure(context);
        throw new Problem(401, "The signature in X-Hub-Signature-256 is missing or wrong.");
      }

      // GitHub's default content type is a form, with the JSON in one field.
      const json = body.startsWith("payload=")
        ? (new URLSearchParams(body).get("payload") ?? "")
        : body;
      const payload = await Promise.try(() => JSON.parse(json)).catch(() =>
        Promise.reject(new Problem(400, "The body is not valid JSON.")),
      );
      if (!EVENTS.has(req.header("x-github-event") ?? ""))
        return context.json({ message: "Ignored: this event cannot change the blog." });
      if (!options.isOwnRepository(payload?.repository ?? {}))
        return context.json({ message: "Ignored: this is not the blog's repository." });
      rebuild();
      return context.json({ message: "Rebuilding." }, 202);
    },
  );
}
