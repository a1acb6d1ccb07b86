"""A register and an instrument index may each give a tag's trip point. The SIF's own wins, so a difference is told."""

import re

from sil_docs.importing.draft import ImportReport
from sil_docs.model.display import listed
from sil_docs.model.study import Study

_NUMBER = re.compile(r"-?\d+(?:[.,]\d+)?")


def _numbers(text: str) -> set[float]:
    return {float(number.replace(",", ".")) for number in _NUMBER.findall(text)}


def compare_trip_points(report: ImportReport, study: Study) -> None:
    differing = []
    for sif in study.sifs.values():
        for tag, own in sif.trip_points.items():
            listed_point = study.instruments[tag].trip_point if tag in study.instruments else ""
            if listed_point and not _numbers(own) <= _numbers(listed_point):
                differing.append(f"{tag} in {sif.id} ({own}, and the instrument has {listed_point})")
    if differing:
        report.warnings.append(
            f"A SIF's trip point differs from its instrument's, and is used: {listed(differing, 20)}"
        )
