import { z } from "zod";
import { isoTime } from "../posts/dates.ts";
import type { Account, Issue } from "../posts/issue.ts";
import { cleanBody, oneLine } from "../posts/plain-text.ts";
import { GHOST } from "../posts/trust.ts";

const time = z
  .string()
  .refine(
    (text) =>
      /^\d{4}-\d\d-\d\d[T ].*(Z|[+-]\d\d:?\d\d)$/.test(text) && !Number.isNaN(Date.parse(text)),
  )
  .transform(isoTime);

export const restAccount = z
  .object({ login: z.string(), id: z.number().nullish(), avatar_url: z.string().nullish() })
  .nullable()
  .transform(
    (user): Account => ({
      login: oneLine(user?.login ?? "") || GHOST,
      id: user?.id ?? null,
      avatarUrl: user?.avatar_url ?? null,
    }),
  );

const restIssue = z.object({
  number: z.int().positive(),
  id: z.number().nullish(),
  node_id: z.string().nullish(),
  title: z.string(),
  body: z.string().nullish(),
  state: z.enum(["open", "closed"]),
  user: restAccount,
  author_association: z.string().nullish(),
  labels: z.array(z.union([z.string(), z.object({ name: z.string().optional() })])),
  milestone: z
    .object({ number: z.int(), title: z.string(), description: z.string().nullish() })
    .nullish(),
  created_at: time,
  updated_at: time.nullish(),
});

/** An issue as listed, before it is known whether its author may publish. */
export interface ListedIssue {
  issue: Issue;
  byOwner: boolean;
}

export function isPullRequest(item: unknown): boolean {
  return Boolean((item as { pull_request?: unknown } | null)?.pull_request);
}

/** Throws a `ZodError` if `item` is not an issue. */
export function fromRest(item: unknown): ListedIssue {
  const { milestone, ...rest } = restIssue.parse(item);
  return {
    byOwner: rest.author_association === "OWNER",
    issue: {
      number: rest.number,
      nodeId: rest.node_id ?? null,
      id: rest.id ?? null,
      title: oneLine(rest.title),
      state: rest.state,
      author: rest.user,
      labels: rest.labels
        .map((label) => oneLine(typeof label === "string" ? label : (label.name ?? "")))
        .filter(Boolean),
      milestone: milestone
        ? {
            number: milestone.number,
            title: oneLine(milestone.title),
            description: oneLine(milestone.description ?? ""),
          }
        : null,
      pinned: false,
      createdAt: rest.created_at,
      updatedAt: rest.updated_at ?? rest.created_at,
      body: cleanBody(rest.body ?? ""),
    },
  };
}
