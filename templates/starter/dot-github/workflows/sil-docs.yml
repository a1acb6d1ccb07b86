# Reviews each pull request, and builds the site for the default branch and for each tag.
# The page "Pipelines" of the sil-docs manual explains this file, and what to change for GitHub Enterprise Server.
#
#   Secret SIL_DOCS_SOURCE   What pip installs: git+URL@TAG, or the address or path of a wheel. You must set it.
#   Secret SUBMODULE_TOKEN   A token that can read this repository and its submodules, if those are private.
#   Variable PUBLISH_PAGES   "true" publishes the site. GitHub Pages may be public even for a private repository.
name: sil-docs

on:
  pull_request:
  push: # of any branch or tag, because only a job can ask which branch is the default one
  workflow_dispatch:

concurrency: sil-docs-${{ github.ref }} # one run at a time, so that sites are published in order

defaults:
  run:
    shell: bash # with it, a command that fails inside a pipe fails the step

jobs:
  build:
    # A skipped job counts as passed, so only the job of a pull request may be called "review".
    name: ${{ github.event_name == 'pull_request' && 'review' || 'site' }}
    if: github.event_name == 'pull_request' || github.ref_type == 'tag' || github.ref_name == github.event.repository.default_branch
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pull-requests: write
    env:
      # The three dots mean the merge base: the commit at which this change left the target branch.
      BASE: refs/remotes/origin/${{ github.base_ref }}...
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0 # the audit trail needs every commit and every tag
          lfs: true
          submodules: recursive
          token: ${{ secrets.SUBMODULE_TOKEN || github.token }}
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"

      - name: Install fonts for the documents
        run: |
          sudo apt-get update -qq
          sudo apt-get install -y -qq --no-install-recommends fonts-noto-core fonts-noto-cjk fonts-noto-color-emoji
      - name: Fetch old versions from Git LFS
        run: |
          git lfs fetch --all || echo "Git LFS lacks some versions. The audit trail names them."
          git submodule foreach --recursive 'git lfs pull && { git lfs fetch --all || true; }'
      - name: Install sil-docs
        env:
          SIL_DOCS_SOURCE: ${{ secrets.SIL_DOCS_SOURCE }}
        # A bare name is refused, since sil-docs is not on PyPI. sed hides a token in any address that is printed.
        run: |
          case "$SIL_DOCS_SOURCE" in
            *://* | *.whl) ;;
            *) echo "Set the secret SIL_DOCS_SOURCE to git+URL@TAG, or to the address or path of a wheel."; exit 1 ;;
          esac
          python -m venv "$RUNNER_TEMP/venv"
          "$RUNNER_TEMP/venv/bin/pip" install --quiet --no-input "$SIL_DOCS_SOURCE" 2>&1 | sed -E 's#//[^/ ]*@#//***@#g; s#\?[^ ]+#?***#g'
          echo "$RUNNER_TEMP/venv/bin" >> "$GITHUB_PATH"
          echo "SIL_DOCS_CACHE=$RUNNER_TEMP/cache" >> "$GITHUB_ENV"

      # For a pull request, GitHub checks out a trial merge, and that is what is judged.
      # The review file is to be signed, so it is about the commit that you pushed.
      - name: Review the change
        if: github.event_name == 'pull_request'
        env:
          PUSHED: ${{ github.event.pull_request.head.sha }}
        run: |
          failed=0
          sil-docs diff --base "$BASE" --head "$PUSHED" --format pdf -o "$RUNNER_TEMP/review/review.pdf" || failed=1
          sil-docs diff --base "$BASE" --format markdown -o "$RUNNER_TEMP/review/diff.md" --fail-on-regression || failed=1
          sil-docs check --base "$BASE" --format github || failed=1
          test "$failed" = 0
      - name: Attach the review
        if: ${{ !cancelled() && github.event_name == 'pull_request' }}
        uses: actions/upload-artifact@v7
        with:
          name: review
          path: ${{ runner.temp }}/review
      - name: Comment on the pull request
        if: ${{ !cancelled() && github.event_name == 'pull_request' }}
        continue-on-error: true # the token of a fork may not comment
        env:
          GH_TOKEN: ${{ github.token }}
          GH_ENTERPRISE_TOKEN: ${{ github.token }}
          ADDRESS: ${{ github.event.pull_request.html_url }}
        run: test ! -s "$RUNNER_TEMP/review/diff.md" || gh pr comment "$ADDRESS" --body-file "$RUNNER_TEMP/review/diff.md"

      # GitHub gives a branch only the caches that it wrote itself, or the default branch. No pull request can alter this one.
      - name: Keep results between builds
        if: github.event_name != 'pull_request' && github.ref_type == 'branch'
        uses: actions/cache@v5
        with:
          path: ${{ runner.temp }}/cache
          key: sil-docs-${{ github.run_id }}
          restore-keys: sil-docs-
      - name: Build the site
        if: github.event_name != 'pull_request'
        run: sil-docs build --downloads -o "$RUNNER_TEMP/site"
      - name: Attach the site
        if: github.event_name != 'pull_request'
        uses: actions/upload-artifact@v7
        with:
          name: site
          path: ${{ runner.temp }}/site
      - name: Pack the site for Pages
        if: vars.PUBLISH_PAGES == 'true' && github.event_name != 'pull_request' && github.ref_type == 'branch'
        uses: actions/upload-pages-artifact@v5
        with:
          path: ${{ runner.temp }}/site

  publish:
    if: vars.PUBLISH_PAGES == 'true' && github.event_name != 'pull_request' && github.ref_type == 'branch'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: read
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      # Someone may start an old run again. Its site must not replace a newer one.
      - uses: actions/checkout@v6
        with:
          ref: refs/heads/${{ github.event.repository.default_branch }}
          persist-credentials: false
      - name: Find the newest commit
        id: newest
        run: echo "commit=$(git rev-parse HEAD)" >> "$GITHUB_OUTPUT"
      - name: Publish, unless there is a newer commit
        id: deploy
        if: steps.newest.outputs.commit == github.sha
        uses: actions/deploy-pages@v5

  # A tag may be on an old commit, so its own site is never published. The default branch is built again, and lists it.
  refresh:
    if: vars.PUBLISH_PAGES == 'true' && github.ref_type == 'tag'
    runs-on: ubuntu-latest
    permissions:
      actions: write
      contents: read
    steps:
      - name: Start a run for the default branch
        env:
          GH_TOKEN: ${{ github.token }}
          GH_ENTERPRISE_TOKEN: ${{ github.token }}
          BRANCH: refs/heads/${{ github.event.repository.default_branch }}
        run: gh workflow run sil-docs.yml --ref "$BRANCH" --repo "${GITHUB_SERVER_URL#https://}/$GITHUB_REPOSITORY"
