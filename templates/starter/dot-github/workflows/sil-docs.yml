# Set the repository variable SIL_DOCS_SOURCE to what pip should install: a wheel's address, or git+URL@TAG.
# GitHub Pages may be public even for a private repository. It is used only if the variable PUBLISH_PAGES is "true".
name: sil-docs
on:
  pull_request:
  push:
    branches: [main]
env:
  SIL_DOCS_SOURCE: ${{ vars.SIL_DOCS_SOURCE }}
jobs:
  review:
    if: github.event_name == 'pull_request'
    runs-on: ubuntu-latest
    permissions: {contents: read, pull-requests: write}
    env:
      BASE: origin/${{ github.base_ref }}
    steps:
      - uses: actions/checkout@v4
        with: {fetch-depth: 0}
      - uses: actions/setup-python@v5
        with: {python-version: "3.12"}
      - run: pip install "${SIL_DOCS_SOURCE:?set the variable SIL_DOCS_SOURCE}"
      - run: sil-docs diff --base "$BASE" --format markdown --fail-on-regression > diff.md
      - if: ${{ !cancelled() }}
        run: test ! -s diff.md || gh pr comment "$NUMBER" --body-file diff.md
        env:
          GH_TOKEN: ${{ github.token }}
          NUMBER: ${{ github.event.number }}
      - if: ${{ !cancelled() }}
        run: sil-docs check --base "$BASE" --format github
  site:
    if: github.event_name == 'push'
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with: {fetch-depth: 0} # the audit trail needs the whole history
      - uses: actions/setup-python@v5
        with: {python-version: "3.12"}
      - run: pip install "${SIL_DOCS_SOURCE:?set the variable SIL_DOCS_SOURCE}"
      - run: sil-docs build --downloads
      - uses: actions/upload-pages-artifact@v3
        with: {path: site}
  publish:
    if: vars.PUBLISH_PAGES == 'true'
    needs: site
    runs-on: ubuntu-latest
    permissions: {pages: write, id-token: write}
    environment: github-pages
    steps:
      - uses: actions/deploy-pages@v4
