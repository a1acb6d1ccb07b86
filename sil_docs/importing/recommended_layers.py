"""A layer that takes credit while a recommendation still asks for it, where no link lets `check` see that."""

from sil_docs.assessment.recommendations import recommendations_of
from sil_docs.importing.draft import ImportReport
from sil_docs.linking.absence import asks_to_install
from sil_docs.model.location import quoted
from sil_docs.model.study import Study


def warn_of_recommended_layers(report: ImportReport, study: Study) -> None:
    """`check` reads only the HAZOP rows that a LOPA row names, and a register's recommendation may have its own row."""
    pending = [each for row in study.hazop.values() for each in recommendations_of(row) if not each.is_carried_out]
    for recommendation in pending:
        words = recommendation.text.casefold()
        for row in study.lopa.values():
            if recommendation.row.id in row.hazop:
                continue
            for layer in row.ipls:
                if layer.name.casefold() in words and asks_to_install(recommendation.text, layer.name):
                    report.warnings.append(
                        f"LOPA {row.id} credits {quoted(layer.name)}, and {quoted(recommendation.text)} is not carried "
                        f"out. Add {recommendation.row.id} to the row's HAZOP column, so that `check` follows it"
                    )
