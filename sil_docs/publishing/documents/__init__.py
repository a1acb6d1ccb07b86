"""Documents to hand over: PDF, Word, Excel and Markdown."""

from sil_docs.publishing.documents.formats import downloads

__all__ = ["downloads"]
