export const HELP = `Offprint turns a repository's GitHub Issues into a static blog.

Usage: offprint <command> [flags]

Commands
  build               Sync the issues, then build the site
  dev                 Preview with live reload, drafts included (--port, --host)
  serve               Serve the API and the built site (--port, --host, --data DIR)
  init                Write the config, the workflows and the issue form
                      (--target pages|netlify|vercel|server, --action owner/repo@ref, --yes)
  doctor              Check the set-up, and say how to mend it
  import TOOL PATH    Import a blog from hugo, jekyll, hexo, markdown, wordpress, ghost,
                      gmeek, emanates or swyxkit
  push PATH...        Make or update an issue from each Markdown file
                      (--dry-run, --yes, --drafts, --force)

Flags
  --repo owner/name   The repository. Default: GITHUB_REPOSITORY, then the git remote
  --issues FILE       Read a saved listing in place of GitHub
  --offline           Use no network. Without --issues, build from the cache alone
  --url URL           The blog's address, which may have a sub-path
  --config FILE       Default: offprint.yml, .yaml or .json, if there is one
  --out DIR           Default: dist
  --cache DIR         Default: content-cache
  --json              Print the report as JSON
  --strict            Fail on any warning
  --allow-removals    Let a run remove most posts, or replace another repository's cache
  --help, --version

A token is read from GITHUB_TOKEN or GH_TOKEN. A public repository needs none.
Exit codes: 0 done, 1 failed with nothing changed, 2 wrong usage or config.`;
