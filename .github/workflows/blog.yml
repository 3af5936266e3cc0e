name: Blog

on:
  issues:
  label:
  milestone:
  push:
    branches: [main]
  workflow_dispatch:

# Every run reads all issues, so one that is dropped from the queue loses nothing.
concurrency:
  group: blog
  cancel-in-progress: false

permissions:
  contents: write
  issues: read
  discussions: read
  pages: write
  id-token: write

jobs:
  publish:
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/checkout@v7
        with:
          ref: ${{ github.event.repository.default_branch }}
      - uses: actions/setup-node@v7
        with:
          node-version: 24
      - run: npm ci --omit=dev --ignore-scripts
      - run: node bin/offprint.js build
        env:
          GITHUB_TOKEN: ${{ github.token }}
      - name: Keep the posts and their addresses
        run: |
          git add content-cache
          git diff --cached --quiet && exit
          git -c user.name="github-actions[bot]" -c user.email="41898282+github-actions[bot]@users.noreply.github.com" commit -m "Update the blog's content"
          git push || echo "::warning::content-cache/ could not be pushed, so old addresses may stop redirecting."
      - uses: actions/upload-pages-artifact@v5
        with:
          path: dist
      - id: deploy
        uses: actions/deploy-pages@v5
