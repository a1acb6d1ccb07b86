# Reviews each merge request, and builds the site for the default branch and for each tag.
# The page "Pipelines" of the sil-docs manual explains this file. Set these under Settings, CI/CD, Variables:
#
#   SIL_DOCS_SOURCE   What pip installs: git+URL@TAG, or the address or path of a wheel. You must set it.
#   REVIEW_TOKEN      A project access token. With it, the review is also posted on the merge request.
#   PUBLISH_PAGES     "true" publishes the site. A company's own server shows Pages to anyone, unless it is told not to.
#
# No cache is kept, because a merge request could write the one from which the published site is built.
variables:
  GIT_STRATEGY: clone # a working copy that is used again may still hold a deleted tag
  GIT_DEPTH: "0" # the audit trail needs every commit and every tag
  GIT_SUBMODULE_STRATEGY: recursive
  GIT_SUBMODULE_FORCE_HTTPS: "true"

default:
  image: python:3.12
  before_script:
    - apt-get update -qq
    - apt-get install -y -qq --no-install-recommends git-lfs fonts-noto-core fonts-noto-cjk fonts-noto-color-emoji
    - git lfs fetch --all || echo "Git LFS lacks some versions. The audit trail names them."
    - git submodule foreach --recursive 'git lfs fetch --all || true'
    # A bare name is refused, since sil-docs is not on PyPI. sed hides a token in any address that is printed.
    - |
      case "$SIL_DOCS_SOURCE" in
        *://* | *.whl) ;;
        *) echo "Set the variable SIL_DOCS_SOURCE, not protected, to git+URL@TAG or to the address or path of a wheel."; exit 1 ;;
      esac
    - set -o pipefail
    - pip install --quiet --no-input "$SIL_DOCS_SOURCE" 2>&1 | sed -E 's#//[^/ ]*@#//***@#g; s#\?[^ ]+#?***#g'
    - SIL_DOCS_CACHE=$(mktemp -d)
    - export SIL_DOCS_CACHE

review:
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
  script:
    # The three dots mean the merge base: the commit at which this change left the target branch.
    - base="refs/remotes/origin/$CI_MERGE_REQUEST_TARGET_BRANCH_NAME..."
    # A fork's branch of that name is not the target, and may already hold the change.
    - if [ "$CI_PROJECT_ID" != "$CI_MERGE_REQUEST_PROJECT_ID" ]; then base="$CI_MERGE_REQUEST_DIFF_BASE_SHA"; fi
    - rm -f review.pdf diff.md
    - failed=0
    - sil-docs diff --base "$base" --format pdf -o review.pdf || failed=1
    - sil-docs diff --base "$base" --format markdown -o diff.md --fail-on-regression || failed=1
    - sil-docs check --base "$base" || failed=1
    - test "$failed" = 0
  after_script:
    # curl reads the token from the pipe, so it is in no command line.
    - |
      if [ -n "$REVIEW_TOKEN" ] && [ -s diff.md ]; then
        printf 'PRIVATE-TOKEN: %s' "$REVIEW_TOKEN" |
          curl --fail --silent --show-error --output /dev/null --header @- --data-urlencode body@diff.md \
            "$CI_API_V4_URL/projects/$CI_MERGE_REQUEST_PROJECT_ID/merge_requests/$CI_MERGE_REQUEST_IID/notes"
      fi
  artifacts:
    when: always
    expose_as: SIL review
    paths: [review.pdf, diff.md]

site:
  rules:
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH || $CI_COMMIT_TAG
  script:
    - sil-docs build --downloads -o site
  artifacts:
    name: site
    paths: [site/]

pages:
  rules:
    - if: $PUBLISH_PAGES == "true" && ($CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH || $CI_COMMIT_TAG)
  resource_group: pages # one at a time, so that sites are published in order
  script:
    # Always the newest commit of the default branch: a tag may be on an old commit, and an old job may be run again.
    - git checkout --quiet --detach "refs/remotes/origin/$CI_DEFAULT_BRANCH"
    - git submodule sync --recursive
    - git submodule update --init --recursive
    - git clean -ffd # a submodule that only the old commit had
    - git lfs pull
    - git submodule foreach --recursive git lfs pull
    - sil-docs build --downloads -o public
  artifacts:
    paths: [public]
