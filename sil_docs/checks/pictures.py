"""The rule on pictures. The reader finds why one cannot be shown."""

from collections.abc import Iterator

from sil_docs.assessment.assessment import Assessment
from sil_docs.checks.registry import Observation, rule
from sil_docs.model.location import quoted
from sil_docs.model.pictures import NoPicture


@rule(
    "picture-not-shown",
    "warning",
    "A picture that a text names, or the logo, is missing or is refused. The page has a mark in its place.",
    "Put a PNG, JPEG or SVG file into the study, and give its relative path. An SVG must hold no script, and must "
    "load nothing.",
)
def picture_not_shown(assessment: Assessment) -> Iterator[Observation]:
    seen = set()  # a typical gives one text to many SIFs
    for use in assessment.study.pictures:
        if isinstance(use.picture, NoPicture) and (use.at, use.address) not in seen:
            seen.add((use.at, use.address))
            message = f"The picture {quoted(use.address)} is not shown: {use.picture.reason}."
            yield Observation(use.picture.path, use.at, message)
