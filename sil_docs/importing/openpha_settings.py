"""The settings of an Open-PHA file that change what its fields mean."""

from sil_docs.importing.openpha_json import JsonObject, text
from sil_docs.model.location import Location, StudyError, quoted
from sil_docs.reading import limits

# Where causes stand under their consequence, that has a set of LOPA fields for each of these.
CATEGORIES = ("Safety", "Environment", "Asset", "Community", "Reputation")
_MODES = {"Analysis_Mode": ("CauseConsequence", "ConsequenceCause"), "Lopa_Mode": ("Explicit", "Implicit")}


class OpenPhaSettings:
    def __init__(self, study: JsonObject, file: str) -> None:
        settings = study.get("Settings")
        if not isinstance(settings, dict):
            settings = {}
        for key, known in _MODES.items():
            mode = text(settings.get(key))
            if mode and mode.casefold() not in map(str.casefold, known):
                message = f"its {key} is {quoted(mode)}, and only {' and '.join(known)} are known"
                raise StudyError.at(Location(file), message, "Export its worksheets from Open-PHA, and import those.")
        self.is_implicit = text(settings.get("Lopa_Mode")).casefold() == "implicit"  # it counts in credits
        self._hidden: set[str] = set()
        visibility = settings.get("Column_Visibility")
        if isinstance(visibility, dict):  # other tabs have columns of the same names
            for part in ("Nodes_Children", "Safeguards_Children"):
                self._note_hidden(visibility.get(part), 0)

    def _note_hidden(self, columns: object, depth: int) -> None:
        if not isinstance(columns, dict) or depth > limits.YAML_DEPTH:
            return
        for key, value in columns.items():
            if text(value) == "false":
                self._hidden.add(key)
            self._note_hidden(value, depth + 1)

    def hides(self, *keys: str) -> bool:
        """Whether any of these columns is hidden. Open-PHA counts no factor that its worksheet does not show."""
        return not self._hidden.isdisjoint(keys)
