import pytest

from sil_docs.publishing.project import site_for
from tests.checks.support import AS_OF
from tests.support import write_files


@pytest.fixture
def site(tmp_path_factory):
    """Of the studies together. It is the part of the first one."""

    def first_of(*studies):
        folder = tmp_path_factory.mktemp("studies")
        for name, files in zip("abc", studies, strict=False):
            (folder / name).mkdir()
            write_files(folder / name, files)
        return site_for(folder, as_of=AS_OF).studies[0]

    return first_of


@pytest.fixture
def page(site):
    def html_of(*studies):
        study = site(*studies)
        return study.body(next(page for page in study.pages.pages if page.file == "operation.html"))

    return html_of
