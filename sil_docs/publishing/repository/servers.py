"""How each type of git server writes the address of a file, a line and a commit."""

import posixpath
import re
from dataclasses import dataclass
from urllib.parse import quote


@dataclass(frozen=True)
class ServerType:
    sign: str  # a pattern that finds the type in a repository's address
    home: str  # a pattern for the start of an address that is the repository itself, without a branch or a folder
    file: str
    line: str  # it asks for the source, because a server that draws a CSV or Markdown file ignores the line
    commit: str = "{home}/commit/{commit}"
    markdown_line: str = ""  # where it differs from `line`


_OWNER_AND_NAME = r"https?://[^/]+/[^/]+/[^/]+"
_AZURE_FILE = "{home}?path=/{path}&version=GC{commit}"

# By the value of `repo_type` in mkdocs.yml. The signs are tried in this order, the surest first.
SERVER_TYPES = {
    "azure": ServerType(
        sign=r"/_git/",
        home=r".*?/_git/[^/]+",
        file=_AZURE_FILE,
        line=_AZURE_FILE + "&line={line}&lineEnd={next}&lineStartColumn=1&lineEndColumn=1&lineStyle=plain&_a=contents",
    ),
    "github": ServerType(
        sign=r"//[^/]*(github|\.ghe\.com)",
        home=_OWNER_AND_NAME,
        file="{home}/blob/{commit}/{path}",
        line="{home}/blob/{commit}/{path}?plain=1#L{line}",
    ),
    "gitlab": ServerType(
        sign=r"//[^/]*gitlab|/-/",
        home=r".*?(?=/-/|$)",
        file="{home}/-/blob/{commit}/{path}",
        line="{home}/-/blob/{commit}/{path}?plain=1#L{line}",
        commit="{home}/-/commit/{commit}",
    ),
    "gitea": ServerType(
        sign=r"//[^/]*(gitea|forgejo|codeberg\.org)",
        home=r".*?(?=/src/(branch|commit|tag)/|$)",
        file="{home}/src/commit/{commit}/{path}",
        line="{home}/src/commit/{commit}/{path}?display=source#L{line}",
    ),
    "bitbucket": ServerType(
        sign=r"//(www\.)?bitbucket\.org/",
        home=_OWNER_AND_NAME,
        file="{home}/src/{commit}/{path}",
        line="{home}/src/{commit}/{path}#lines-{line}",
        commit="{home}/commits/{commit}",
        markdown_line="{home}/annotate/{commit}/{path}#lines-{line}",
    ),
    "bitbucket-server": ServerType(
        sign=r"/(projects|users)/[^/]+/repos/|//[^/]*bitbucket",
        home=r".*?/(projects|users)/[^/]+/repos/[^/]+",
        file="{home}/browse/{path}?at={commit}",
        line="{home}/browse/{path}?at={commit}&useDefaultHandler=true#{line}",
        commit="{home}/commits/{commit}",
    ),
}

# Up to the last @, because a password may hold any sign.
_CREDENTIALS = re.compile(r"(?<=://).*@", re.DOTALL)
_QUERY = re.compile(r"[?#].*", re.DOTALL)  # it may hold a token
_WEB = re.compile(r"https?://(?P<host>[^/:]+)(:\d+)?/.", re.IGNORECASE)
# ssh://git@host:22/path, and its short form git@host:path.
_SSH = re.compile(r"(?:(?:ssh|git|git\+ssh)://(?P<host>[^/:]+)(?::\d+)?/|[^/@]+@(?P<short>[^/:]+):/?)(?P<path>.+)")
_AZURE_SSH = re.compile(r"https://ssh\.dev\.azure\.com/v3/([^/]+/[^/]+)/([^/]+)")
_BITBUCKET_CLONE = re.compile(r"/scm/([^/]+)/([^/]+)$")


@dataclass(frozen=True)
class Server:
    """One repository on its server."""

    home: str
    type: str  # a key of SERVER_TYPES

    def of_commit(self, commit: str) -> str:
        return SERVER_TYPES[self.type].commit.format(home=self.home, commit=commit)

    def of_file(self, commit: str, path: str, line: int | None) -> str:
        forms = SERVER_TYPES[self.type]
        values = {"home": self.home, "commit": commit, "path": quote(path, errors="replace")}
        if line is None:
            return forms.file.format(**values)
        form = forms.markdown_line if forms.markdown_line and path.casefold().endswith(".md") else forms.line
        return form.format(**values, line=line, next=line + 1)

    def of_submodule(self, url: str) -> "Server | None":
        """`url` is from .gitmodules. As in git, one that starts with a dot is relative to this repository."""
        if url.startswith(("./", "../")):
            return self._relative(url)
        address = web_address(url)
        is_here = host_of(address) == host_of(self.home)
        return server_at(address, self.type if is_here else "")

    def _relative(self, url: str) -> "Server | None":
        home = self.home
        if self.type == "bitbucket-server":  # git starts from the address for cloning
            home = re.sub(r"/projects/([^/]+)/repos/", r"/scm/\1/", home)
        scheme, _, rest = home.partition("://")
        address = f"{scheme}://{posixpath.normpath(f'{rest}/{url}')}"
        return server_at(address, self.type) if host_of(address) == host_of(home) else None


def without_credentials(url: str) -> str:
    return _CREDENTIALS.sub("", url)


def web_address(url: str) -> str:
    """The address for a browser, without a user's name, a password or a token."""
    address = _QUERY.sub("", without_credentials(url.strip()))
    if ssh := _SSH.fullmatch(address):
        address = f"https://{ssh['host'] or ssh['short']}/{ssh['path']}"
    return _AZURE_SSH.sub(r"https://dev.azure.com/\1/_git/\2", address)


def host_of(address: str) -> str:
    """Blank unless it is a web address with a path."""
    match = _WEB.match(address)
    return match["host"].lower() if match else ""


def server_at(url: str, stated_type: str = "") -> Server | None:
    """None where the type is neither stated nor clear from the address. A guess would give links that lead nowhere."""
    address = web_address(url).rstrip("/").removesuffix(".git")
    name = stated_type or _type_of(address)
    if not name or not host_of(address):
        return None
    if name == "bitbucket-server":
        address = _BITBUCKET_CLONE.sub(r"/projects/\1/repos/\2", address)
    home = re.match(SERVER_TYPES[name].home, address, re.IGNORECASE)
    return Server(quote(home[0], safe="/:%~[]"), name) if home else None


def _type_of(address: str) -> str:
    for name, server_type in SERVER_TYPES.items():
        if re.search(server_type.sign, address, re.IGNORECASE):
            return name
    return ""
