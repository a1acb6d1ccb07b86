site_name: sil-docs
theme:
  name: material
plugins:
  - sil-docs
nav:
  - Manual:
      - tutorial.md
      - yaml-and-git.md
      - glossary.md
      - reference.md
      - keys.md
      - tables.md
      - import.md
      - Setting the target:
          - targets/hazop.md
          - targets/lopa.md
          - targets/credit-matrix.md
          - targets/sil-matrix.md
          - targets/screening.md
          - targets/risk-graph.md
      - verdict.md
      - verification.md
      - claims.md
      - uncertainty.md
      - validation.md
      - srs.md
      - text.md
      - what-if.md
      - operation.md
      - findings.md
      - change.md
      - drawings.md
      - overview.md
      - publishing.md
      - export.md
      - revision-marks.md
      - upgrading.md
      - architecture.md
      - speed.md
markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
