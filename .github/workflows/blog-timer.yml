# Publishes scheduled posts. GitHub switches a timer off after 60 quiet days, and its whole workflow
# with it, so this one stands apart from blog.yml.
name: Blog timer

on:
  schedule:
    - cron: "17 * * * *"

permissions:
  contents: write # commits content-cache/
  issues: write # tells the author that the post is live
  discussions: read # looks up giscus's ids
  pages: write
  id-token: write # proves to Pages where the deploy comes from

jobs:
  publish:
    uses: ./.github/workflows/blog.yml

# Written by offprint init, which replaces it only while it is unedited: 3058e3e8e4e201a2c044
