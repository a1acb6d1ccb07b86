"""The settings of the theme that the site and the Markdown export share."""

from sil_docs.publishing.all_rows import TABLE_SCRIPTS

THEME = "material"
FEATURES = ("navigation.tabs", "navigation.sections", "navigation.prune")
PALETTE = [
    {
        "media": "(prefers-color-scheme: light)",
        "scheme": "default",
        "primary": "custom",
        "accent": "blue",
        "toggle": {"icon": "material/weather-night", "name": "Dark page"},
    },
    {
        "media": "(prefers-color-scheme: dark)",
        "scheme": "slate",
        "primary": "custom",
        "accent": "blue",
        "toggle": {"icon": "material/weather-sunny", "name": "Light page"},
    },
]
STYLES = "assets/sil-docs.css"
SCRIPTS = ("assets/search.js", "assets/scrolling.js", *TABLE_SCRIPTS)
