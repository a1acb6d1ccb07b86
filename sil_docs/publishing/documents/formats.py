"""The files of each format. A format's library is imported only when it is asked for."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path

from sil_docs.publishing.documents.contents import TITLES, PrintedDocument, document
from sil_docs.publishing.documents.marking.base import Base
from sil_docs.publishing.documents.marking.document import marked_document
from sil_docs.publishing.documents.volume_files import sealed, volume_name
from sil_docs.publishing.documents.volume_text import Volume, volume_of
from sil_docs.publishing.documents.volumes import MOST_SIFS_IN_ONE_FILE, VOLUME_SIZE, Share, further_volumes
from sil_docs.publishing.site import StudySite

# Per format, the documents that it can hold and what each is called.
DOCUMENTS = {
    "pdf": {"srs": "SRS (PDF)", "verification": "Verification report (PDF)", "hazop": "HAZOP and LOPA report (PDF)"},
    "docx": {
        "srs": "SRS (Word)",
        "verification": "Verification report (Word)",
        "hazop": "HAZOP and LOPA report (Word)",
    },
    "xlsx": {"registers": "Registers (Excel)"},
}
_USUAL = {"pdf": ("srs", "verification", "hazop"), "docx": ("srs",), "xlsx": ("registers",)}


Tell = Callable[[str], None]  # is told each step as it begins
_Planned = tuple[str, Callable[[], PrintedDocument]]  # the title of a document, and what makes it


@dataclass(frozen=True)
class ExportFile:
    """A file that is not made yet. So only one at a time need be in memory."""

    name: str
    label: str
    steps: int  # how often `make` tells of one
    make: Callable[[Tell], bytes]
    volume: int = 1


@dataclass(frozen=True)
class Export:
    format: str
    only: str | None = None  # one of the format's documents, in place of the usual ones
    reference: Path | None = None
    bases: Mapping[str, Base] = field(default_factory=dict)  # by study, what its documents are marked against
    volume_size: int | None = None  # in SIFs, if the user gives it

    def names(self, site: StudySite) -> Sequence[str]:
        """A study whose targets are all stated has nothing for a HAZOP and LOPA report."""
        if self.only:
            return (self.only,)
        study = site.report.study
        has_worksheets = bool(study.hazop or study.lopa or site.report.assessment.allocations)
        return [name for name in _USUAL[self.format] if name != "hazop" or has_worksheets]

    def files(self, site: StudySite) -> list[ExportFile]:
        """A file with a safe name for each document of the study, or for each of its volumes."""
        files = []
        for name in self.names(site):
            file_name = f"{site.pages.folder}-{name}.{self.format}"
            files += replace(self, only=name).together([site], file_name, DOCUMENTS[self.format][name])
        return files

    def together(self, sites: Sequence[StudySite], file_name: str, label: str = "") -> list[ExportFile]:
        """Every wanted document of the studies in one file, and after it any further volumes."""
        if self.format == "xlsx":
            return [ExportFile(file_name, label, 1, partial(_workbook, sites, file_name))]
        size_of_first = self.volume_size or MOST_SIFS_IN_ONE_FILE[self.format]
        size = self.volume_size or VOLUME_SIZE
        further = further_volumes(sites, self.bases, self.names, size_of_first=size_of_first, size=size)
        count = len(further) + 1
        volumes = [Volume(1, file_name, Share(site)) for site in sites]
        volumes += [Volume(number, volume_name(file_name, number), share) for number, share in enumerate(further, 2)]
        files = []
        for number in range(1, count + 1):
            here = [volume for volume in volumes if volume.number == number]
            planned = [each for volume in here for each in self._planned(volume, volumes, count)]
            make = partial(self._content, here[0], planned)
            own_label = f"{label}, volume {number} of {count}" if further else label
            files.append(ExportFile(here[0].file, own_label, len(planned) + 1, make, number))
        return files

    def _planned(self, volume: Volume, volumes: Sequence[Volume], count: int) -> Iterator[_Planned]:
        site = volume.share.site
        base = self.bases.get(site.report.study.id)
        of_study = [other for other in volumes if other.share.site is site]
        for name in filter(volume.share.has_pages_of, self.names(site)):
            if len(of_study) > 1:
                yield TITLES[name], partial(volume_of, name, volume, of_study, count, base)
            elif base:
                yield TITLES[name], partial(marked_document, site, name, base)
            else:
                yield TITLES[name], partial(document, site, name)

    def _content(self, volume: Volume, planned: Sequence[_Planned], tell: Tell) -> bytes:
        def documents() -> Iterator[PrintedDocument]:
            for title, make in planned:
                tell(f"{volume.file}: {title}")
                yield make()
            tell(f"{volume.file}: setting the pages")

        templates = volume.share.site.templates
        if self.format == "docx":
            from sil_docs.publishing.documents.word import word

            content = word(list(documents()), templates, self.reference)
        else:
            from sil_docs.publishing.documents.pdf import pdf

            content = pdf(documents(), templates)
        return sealed(content) if volume.number > 1 else content


def _workbook(sites: Sequence[StudySite], file_name: str, tell: Tell) -> bytes:
    from sil_docs.publishing.documents.workbook import workbook

    tell(f"{file_name}: registers")
    return workbook(sites)


def downloads(site: StudySite) -> list[ExportFile]:
    """Every usual document of a study."""
    return [file for file_format in DOCUMENTS for file in Export(file_format).files(site)]
