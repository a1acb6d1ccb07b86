"""The files of each format. A format's library is imported only when it is asked for."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from sil_docs.publishing.documents.contents import PrintedDocument, document
from sil_docs.publishing.documents.marking.base import Base
from sil_docs.publishing.documents.marking.document import marked_document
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
    bases: Mapping[str, Base] = field(default_factory=dict)  # by study, what its documents are marked against

    def names(self, site: StudySite) -> Sequence[str]:
        """A study whose targets are all stated has nothing for a HAZOP and LOPA report."""
        if self.only:
            return (self.only,)
        study = site.report.study
        has_worksheets = bool(study.hazop or study.lopa or site.report.assessment.allocations)
        return [name for name in _USUAL[self.format] if name != "hazop" or has_worksheets]

    def _document(self, site: StudySite, name: str) -> PrintedDocument:
        base = self.bases.get(site.report.study.id)
        return marked_document(site, name, base) if base else document(site, name)

    def one_file(self, sites: Sequence[StudySite]) -> bytes:
        """Every wanted document of the studies, in one file."""
        if self.format == "xlsx":
            from sil_docs.publishing.documents.workbook import workbook

            return workbook(sites)
        documents = (self._document(site, name) for site in sites for name in self.names(site))
        if self.format == "docx":
            from sil_docs.publishing.documents.word import word

            return word(list(documents), sites[0].templates, self.reference)
        from sil_docs.publishing.documents.pdf import pdf

        return pdf(documents, sites[0].templates)

    def files(self, site: StudySite) -> Iterator[tuple[str, str, bytes]]:
        """Per document of the study: a safe file name, a label and the content."""
        for name in self.names(site):
            content = replace(self, only=name).one_file([site])
            yield f"{site.pages.folder}-{name}.{self.format}", DOCUMENTS[self.format][name], content


def downloads(site: StudySite) -> list[tuple[str, str, bytes]]:
    """Every usual document of a study: a safe file name, a label and the content."""
    files: list[tuple[str, str, bytes]] = []
    for file_format in DOCUMENTS:
        files += Export(file_format).files(site)
    return files
