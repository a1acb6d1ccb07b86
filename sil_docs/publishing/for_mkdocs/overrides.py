"""The settings that a site needs to work from a file share, and to ask nothing of the internet."""

from collections.abc import Iterator

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.theme import Theme

from sil_docs.publishing.for_mkdocs.settings import Settings
from sil_docs.publishing.repository.servers import host_of, web_address, without_credentials
from sil_docs.publishing.site_files import HOME
from sil_docs.publishing.theme import FEATURES, PALETTE, SCRIPTS, STYLES, THEME

# The theme's plugins that are switched off, each with the reason.
_REPLACED_PLUGINS = {
    "search": "the site has its own search, which finds tags",
    "offline": "the site works from a file share without it",
}
# A sitemap would miss most pages, and 404.html needs a fixed address.
_UNUSED_TEMPLATES = ("sitemap.xml", "404.html")


def overridden(settings: Settings) -> Iterator[str]:
    """A sentence for each setting that the user wrote and that is not followed."""
    theme = settings.theme
    if theme.get("name") not in (None, THEME):
        yield not_followed(f"the theme {theme['name']}", f"the pages are made for the theme {THEME}")
    if settings.values.get("use_directory_urls"):
        yield not_followed("use_directory_urls", "such links do not work from a file share")
    if theme.get("font"):
        yield not_followed("the theme's font", "it would be loaded from the internet")
    for feature in theme.get("features") or ():
        if _is_instant(feature):
            yield not_followed(f"the feature {feature}", "it does not work from a file share")
    for name, options in settings.plugins:
        reason = _REPLACED_PLUGINS.get(name.removeprefix(f"{THEME}/"))
        is_on = not isinstance(options, dict) or options.get("enabled", True)
        if reason and is_on:
            yield not_followed(f"the plugin {name}", reason)


def not_followed(setting: str, reason: str) -> str:
    return f"In mkdocs.yml, {setting} is not used, because {reason}."


def replace_theme_and_plugins(config: MkDocsConfig, settings: Settings) -> None:
    """To be called before any other plugin has read the settings."""
    if config.theme.name != THEME:
        config.theme = Theme(**{**settings.theme, "name": THEME, "custom_dir": config.theme.custom_dir})
        config.theme["search_index_only"] = True  # MkDocs' own search has no switch, but then adds no script
    for name in _REPLACED_PLUGINS:
        if plugin := config.plugins.get(f"{THEME}/{name}"):
            plugin.config["enabled"] = False
    config.use_directory_urls = False


def set_up_theme(config: MkDocsConfig) -> None:
    theme = config.theme
    config.use_directory_urls = False
    theme["font"] = False
    theme["palette"] = theme.get("palette") or PALETTE
    own_features = theme.get("features") or ()
    theme["features"] = [name for name in dict.fromkeys([*FEATURES, *own_features]) if not _is_instant(name)]
    config.extra.setdefault("generator", False)
    config.extra.setdefault("homepage", HOME)
    if SCRIPTS[0] not in config.extra_javascript:  # a plugin for translations builds again with the same settings
        config.extra_css = [STYLES, *config.extra_css]
        config.extra_javascript = [*SCRIPTS, *config.extra_javascript]


def _is_instant(feature: str) -> bool:
    return feature.startswith("navigation.instant")


def is_unused(template: str, settings: Settings) -> bool:
    is_own = settings.theme_folder is not None and (settings.theme_folder / template).is_file()
    is_listed = template in (settings.theme.get("static_templates") or ())
    return template in _UNUSED_TEMPLATES and not (is_own or is_listed)


def drop_credentials(config: MkDocsConfig) -> None:
    """The theme prints the repository's address and name on every page. MkDocs makes that name from the address."""
    if config.edit_uri:
        config.edit_uri = without_credentials(config.edit_uri)
    if not config.repo_url:
        return
    written = config.repo_url
    config.repo_url = web_address(written)
    is_made_from_address = f"://{config.repo_name}".lower() in written.lower()
    if is_made_from_address and without_credentials(written) != written:
        config.repo_name = host_of(config.repo_url)
