name: Leaderboard

on:
  # Unlike pull_request, this runs main's version of this file, which a pull request cannot change.
  pull_request_target:
    branches: [main]
    paths: [leaderboard/entries/**]
  push:
    branches: [main]

permissions:
  contents: read

# A run that is started again by hand does not cancel that of a newer commit.
concurrency:
  group: leaderboard-${{ github.event.pull_request.number || 'main' }}-${{ github.run_attempt }}
  cancel-in-progress: true

jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      # A pull request gives only its entries. They are data, and nothing of it may ever be run here.
      - if: github.event_name == 'pull_request_target'
        uses: actions/checkout@v7
        with:
          ref: ${{ github.event.pull_request.head.sha }}
          path: out/proposed
          sparse-checkout: leaderboard/entries
          allow-unsafe-pr-checkout: true
          persist-credentials: false
      - name: Add the proposed entries to those of main
        if: github.event_name == 'pull_request_target'
        run: |
          if [ -n "$(find out/proposed/leaderboard -type l)" ]; then
            echo "An entry must be a file, not a link." >&2
            exit 1
          fi
          find out/proposed/leaderboard/entries -maxdepth 1 -type f -iname '*.zip' \
            -exec cp -t leaderboard/entries {} +
          rm -rf out/proposed
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - id: matrices
        uses: actions/cache/restore@v6
        with:
          path: out/real
          key: real-${{ hashFiles('reorderbench/datasets/**') }}
      - name: Fetch the real matrices
        run: make out/real/CREDITS.md
      - if: github.event_name == 'push' && steps.matrices.outputs.cache-hit != 'true'
        uses: actions/cache/save@v6
        with:
          path: out/real
          key: ${{ steps.matrices.outputs.cache-primary-key }}
      - name: Score the entries and build the site
        run: make site REPOSITORY="$GITHUB_SERVER_URL/$GITHUB_REPOSITORY"
      - if: github.event_name == 'push'
        uses: actions/upload-pages-artifact@v5
        with:
          path: out/site

  publish:
    if: github.event_name == 'push'
    needs: build
    concurrency: pages
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      # A newer push cancels this run, but an old run can also be started again by hand.
      - id: newest
        name: Find the newest commit of main
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          sha=$(gh api "repos/$GITHUB_REPOSITORY/commits/main" --jq .sha)
          echo "sha=$sha" >> "$GITHUB_OUTPUT"
      - id: deployment
        if: steps.newest.outputs.sha == github.sha
        uses: actions/deploy-pages@v5
