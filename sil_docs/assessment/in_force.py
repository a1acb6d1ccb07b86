"""The study as it is in force on a day. Every result is worked out from this one."""

from dataclasses import replace
from datetime import date

from sil_docs.assessment.counted_records import CountedRecords
from sil_docs.model.study import Study


def retired_on(study: Study, day: date) -> list[str]:
    return [key for key, sif in study.every_sif.items() if sif.is_retired_on(day)]


def in_force(written: Study, records: CountedRecords, day: date) -> Study:
    """Its `sifs` are those that are not retired, and its records are those that count."""
    retired = {key: written.sifs[key] for key in retired_on(written, day)}
    active = {key: sif for key, sif in written.sifs.items() if key not in retired}
    return replace(written, sifs=active, retired=retired, **records.tables)
