"""Bounds on input, each far above what a refinery's study needs."""

FILE_BYTES = 50 * 2**20
YAML_BYTES = 5 * 2**20
MARKDOWN_BYTES = 5 * 2**20
PICTURE_BYTES = 10 * 2**20
PICTURE_PIXELS = 50_000_000
SVG_DEPTH = 100
YAML_DEPTH = 50
YAML_VALUES = 500_000  # with aliases written out
STUDY_DEPTH = 3  # how many folders below the given one a study is looked for
GROUP_DEPTH = 10  # named groups inside named groups
GROUPS_PER_DESIGN = 1000
TABLE_ROWS = 200_000
TABLE_COLUMNS = 500
TABLE_CELLS = 5_000_000
CELL_CHARACTERS = 100_000
WORKBOOK_UNPACKED_BYTES = 200 * 2**20
WORKBOOK_TAGS = 3 * TABLE_CELLS
WORKBOOK_OTHER_TAGS = 1_000_000  # outside its sheets and their text, where all is held in memory
FAULTS_PER_FILE = 200
