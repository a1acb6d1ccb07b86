"""What the cells of one work order say: the kind of its test, its date and its results."""

from sil_docs.assessment.assessment import today
from sil_docs.importing.plant import order_words as words
from sil_docs.importing.plant.table import Table
from sil_docs.model.dates import read_date
from sil_docs.model.fields import says_no, says_nothing
from sil_docs.model.location import BadValue, quoted
from sil_docs.model.study import Study

NOT_FINISHED = "as not finished"


class LeftOutError(Exception):
    """`why` is shared by many orders. With a `detail`, the order may be a true test, and gets a line of its own."""

    def __init__(self, why: str, detail: str = "") -> None:
        self.why = why
        self.detail = detail


def texts_of(table: Table, line: int, role: str) -> list[str]:
    texts = (table.sheet.text(line, column.index) for column in table.having(role))
    return [" ".join(text.split()) for text in texts if not says_nothing(text)]


def has_failed(table: Table, line: int) -> bool:
    texts = [text for role in ("as_found", "as_left", "overall") for text in texts_of(table, line, role)]
    return "fail" in map(words.result_of, texts)


def kind_of_test(table: Table, line: int) -> str:
    said = texts_of(table, line, "description") + texts_of(table, line, "work_type")
    texts = said + texts_of(table, line, "procedure")
    # A log of tests has no orders, and its description may be that of the equipment.
    must_say_so = table.having("work_order") and (table.having("description") or table.having("work_type"))
    if words.names_other_work(said) or (must_say_so and not words.names_a_proof_test(texts)):
        is_unsure = "test" in " ".join(said).casefold() or not said
        raise LeftOutError("as no proof test", quoted(" ".join(said)) if is_unsure else "")
    return "partial" if words.is_partial(texts + texts_of(table, line, "notes")) else "full"


def date_of_test(table: Table, line: int, study: Study) -> str:
    text = table.text(line, "date")
    if says_nothing(text):
        if table.having("status") or table.text(line, "as_found"):
            raise LeftOutError("for want of a date", "it has none")
        raise LeftOutError(NOT_FINISHED)
    try:
        day = read_date(text, study.settings.date_order)
    except BadValue as error:
        raise LeftOutError(f"for want of a certain date. {error.hint.rstrip('.')}", str(error)) from None
    if day > today():
        raise LeftOutError("because its date is still to come", quoted(text))
    return str(day)


def results_of(table: Table, line: int) -> dict[str, str]:
    results = {}
    for role in ("as_found", "as_left"):
        texts = texts_of(table, line, role)
        read = set(map(words.result_of, texts))
        if "fail" in read or read == {"pass"}:
            results[role] = "fail" if "fail" in read else "pass"
        elif role == "as_found" or (texts and results["as_found"] == "pass"):
            raise LeftOutError("because its result is not plainly pass or fail", quoted(" ".join(texts)))
    overall = texts_of(table, line, "overall")
    if "fail" not in results.values() and any(words.result_of(text) != "pass" for text in overall):
        raise LeftOutError("because its result is not plainly pass or fail", quoted(" ".join(overall)))
    if "fail" not in results.values() and (codes := failure_codes(table, line)):
        raise LeftOutError("because it passed and has a failure code", quoted(" ".join(codes)))
    return results


def failure_codes(table: Table, line: int) -> list[str]:
    return [text for text in texts_of(table, line, "failure") if not says_no(text) and words.result_of(text) != "pass"]
