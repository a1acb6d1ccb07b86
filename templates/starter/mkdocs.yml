site_name: Process safety studies
theme:
  name: material
  # logo: logo.png       # a file in docs/
  # palette:
  #   primary: teal
plugins:
  - sil-docs
