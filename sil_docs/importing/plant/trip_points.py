"""A register and an instrument index may each give a tag's trip point. The SIF's own wins, so a difference is told."""

from sil_docs.assessment.assumptions.trip_points import split_trip_point
from sil_docs.importing.draft import ImportReport
from sil_docs.model.display import listed
from sil_docs.model.study import Study


def _says_the_same(own: str, listed_point: str) -> bool:
    """The instrument's text may say more, as "15 % and 85 %" or "8 bar rising" does."""
    mine = split_trip_point(own)
    theirs = split_trip_point(listed_point)
    if mine.has_other_symbol_than(theirs):
        return False
    return set(mine.numbers) <= set(theirs.numbers) and (mine.unit in theirs.unit or theirs.unit in mine.unit)


def compare_trip_points(report: ImportReport, study: Study) -> None:
    differing = []
    for sif in study.sifs.values():
        for tag, own in sif.trip_points.items():
            listed_point = study.instruments[tag].trip_point if tag in study.instruments else ""
            if listed_point and not _says_the_same(own, listed_point):
                differing.append(f"{tag} in {sif.id} ({own}, and the instrument has {listed_point})")
    if differing:
        report.warnings.append(
            f"A SIF's trip point differs from its instrument's, and is used: {listed(differing, 20)}"
        )
