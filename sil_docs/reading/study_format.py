"""The tables of a study and the keys of criteria.yaml: those of the model, and those of the allocation methods."""

from collections.abc import Mapping
from typing import Any

from pydantic import ConfigDict, create_model

from sil_docs.model.criteria import Criteria, RiskCriteria
from sil_docs.model.entry import Row
from sil_docs.model.sif_row import SifRow
from sil_docs.model.study import ANALYSIS_TABLES, DESIGN_AND_RECORD_TABLES
from sil_docs.risk.methods import ALLOCATION_METHODS

# By each table's path in the study folder.
TABLES: Mapping[str, type[Row]] = {
    **ANALYSIS_TABLES,
    **{table: method.row_class for table, method in ALLOCATION_METHODS.items()},
    **DESIGN_AND_RECORD_TABLES,
}
# The rows of the table of SIFs do not stay rows: each becomes a SIF, like one from a YAML file.
EVERY_TABLE: Mapping[str, type[Row]] = {**TABLES, "sifs": SifRow}
_PATH_OF_TABLE = {kind: path for path, kind in EVERY_TABLE.items()}


def table_of(kind: type[Row]) -> str:
    return _PATH_OF_TABLE[kind]


_FIELDS: dict[str, Any] = {method.criteria_key: method.criteria_field() for method in ALLOCATION_METHODS.values()}
_MethodCriteria = create_model("_MethodCriteria", __base__=RiskCriteria, **_FIELDS)


# The keys of RiskCriteria, then one key for each method, then the other keys of Criteria.
class CriteriaFile(Criteria, _MethodCriteria):  # type: ignore[misc, valid-type]
    model_config = ConfigDict(title="Criteria")
