name: Leaderboard

on:
  pull_request:
    paths: [leaderboard/entries/**]
  push:
    branches: [main]

permissions:
  contents: read

jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      # A pull request gives only its entries. The code that scores them is that of main.
      - uses: actions/checkout@v4
        with:
          ref: ${{ github.event.pull_request.base.sha || github.sha }}
          persist-credentials: false
      - uses: actions/checkout@v4
        with:
          path: proposed
          sparse-checkout: leaderboard/entries
          persist-credentials: false
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - uses: actions/cache@v4
        with:
          path: out/real
          key: real-${{ hashFiles('reorderbench/datasets/**') }}
      - name: Fetch the real matrices
        run: make out/real/CREDITS.md
      - name: Score the entries and build the site
        run: make site ENTRIES=proposed/leaderboard/entries
      - if: github.event_name == 'push'
        uses: actions/upload-pages-artifact@v3
        with:
          path: out/site

  publish:
    if: github.event_name == 'push'
    needs: build
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v4
