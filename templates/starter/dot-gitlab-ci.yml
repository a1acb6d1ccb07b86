# Set the CI variable SIL_DOCS_SOURCE to what pip should install: a wheel's address, or git+URL@TAG.
# With a project access token in REVIEW_TOKEN, the diff is posted on the merge request. It is always kept as a file.
default:
  image: python:3.12
  before_script:
    - pip install "${SIL_DOCS_SOURCE:?set the variable SIL_DOCS_SOURCE}"

variables:
  GIT_DEPTH: "0" # the audit trail needs the whole history

review:
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
  script:
    - sil-docs diff --base "$CI_MERGE_REQUEST_DIFF_BASE_SHA" --format markdown --fail-on-regression > diff.md
    - sil-docs check --base "$CI_MERGE_REQUEST_DIFF_BASE_SHA"
  after_script:
    - >
      if [ -n "$REVIEW_TOKEN" ] && [ -s diff.md ]; then
      curl --fail --silent --header "PRIVATE-TOKEN: $REVIEW_TOKEN" --data-urlencode body@diff.md
      "$CI_API_V4_URL/projects/$CI_PROJECT_ID/merge_requests/$CI_MERGE_REQUEST_IID/notes" > /dev/null; fi
  artifacts:
    when: always
    expose_as: SIL review
    paths: [diff.md]

pages:
  rules:
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
  script:
    - sil-docs build --downloads -o public
  artifacts:
    paths: [public]
