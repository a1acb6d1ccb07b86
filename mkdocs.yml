site_name: sil-docs
theme:
  name: material
plugins:
  - sil-docs
markdown_extensions:
  - toc:
      permalink: true
