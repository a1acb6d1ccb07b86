"""The files of each format. A format's library is imported only when it is asked for."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from sil_docs.publishing.documents.contents import document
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


@dataclass(frozen=True)
class Export:
    format: str
    only: str | None = None  # one of the format's documents, in place of the usual ones
    reference: Path | None = None

    def names(self, site: StudySite) -> Sequence[str]:
        """A study whose targets are all stated has nothing for a HAZOP and LOPA report."""
        if self.only:
            return (self.only,)
        study = site.report.study
        has_worksheets = bool(study.hazop or study.lopa or site.report.assessment.allocations)
        return [name for name in _USUAL[self.format] if name != "hazop" or has_worksheets]

    def one_file(self, sites: Sequence[StudySite]) -> bytes:
        """Every wanted document of the studies, in one file."""
        if self.format == "xlsx":
            from sil_docs.publishing.documents.workbook import workbook

            return workbook(sites)
        documents = [document(site, name) for site in sites for name in self.names(site)]
        if self.format == "docx":
            from sil_docs.publishing.documents.word import word

            return word(documents, sites[0].templates, self.reference)
        from sil_docs.publishing.documents.pdf import pdf

        return pdf(documents, sites[0].templates)

    def files(self, site: StudySite) -> Iterator[tuple[str, str, bytes]]:
        """Per document of the study: a safe file name, a label and the content."""
        for name in self.names(site):
            content = Export(self.format, name, self.reference).one_file([site])
            yield f"{site.pages.folder}-{name}.{self.format}", DOCUMENTS[self.format][name], content


def downloads(site: StudySite) -> list[tuple[str, str, bytes]]:
    """Every usual document of a study: a safe file name, a label and the content."""
    files: list[tuple[str, str, bytes]] = []
    for file_format in DOCUMENTS:
        files += Export(file_format).files(site)
    return files
