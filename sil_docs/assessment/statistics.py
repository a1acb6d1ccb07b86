"""Counts of life-cycle records."""

from sil_docs.assessment.assessment import Assessment


def records_per_year(assessment: Assessment) -> tuple[list[str], dict[int, list[int]]]:
    """The kinds of event, and for each year how many there were of each."""
    study = assessment.study
    events = [
        *((t.date, f"Tests {'passed' if t.as_found == 'pass' else 'failed'}") for t in study.proof_tests.values()),
        *((d.date, "Spurious trips" if d.spurious else "Demands") for d in study.demands.values()),
        *((f.date, f"Failures, {f.kind}") for f in study.failures.values()),
        *((b.date, "Bypasses") for b in study.bypasses.values()),
    ]
    if not (dated := [(day.year, kind) for day, kind in events if day <= assessment.as_of]):
        return [], {}
    import pandas as pd  # half a second, which only a site with records pays

    frame = pd.DataFrame(dated, columns=["year", "kind"])
    # A year without any record is shown too: it is the one to ask about.
    years = range(int(frame["year"].min()), assessment.as_of.year + 1)
    table = pd.crosstab(frame["year"], frame["kind"]).reindex(years, fill_value=0)
    return list(table.columns), {int(year): [int(count) for count in row] for year, row in table.iterrows()}
