"""The report of `history` as text. It prints the JSON, so that both say the same."""

from collections.abc import Iterator

from sil_docs.assessment.results import Json
from sil_docs.change.wording import moved
from sil_docs.model.display import UNKNOWN, scientific
from sil_docs.model.location import one_line


def print_history(report: Json) -> None:
    for line in _lines(report):
        print(one_line(line))


def _lines(report: Json) -> Iterator[str]:
    formerly = f", formerly {', '.join(report['formerly'])}" if report["formerly"] else ""
    yield f"{report['id']}{formerly} ({report['study']})"
    yield from (f"Note: {note}" for note in report["notes"])
    yield ""
    if report["on"]:
        yield from _day(report["on"])
    if report["changes"]:
        yield f"Changes up to {report['on']['date']}, newest first" if report["on"] else "Changes, newest first"
    for change in report["changes"]:
        yield ""
        yield from _change(change)


def _day(on: Json) -> Iterator[str]:
    if on["commit"]:
        yield f"On {on['date']}, as of commit {on['commit'][:10]}. Records that were entered later count too."
    yield from (f"Note: {note}" for note in on["notes"])
    yield ""
    if on["tag"]:
        yield _instrument(on["tag"])
        yield from _indented(_operation(on["tag"]))
        yield ""
    for sif in on["sifs"]:
        yield f"{sif['id']}: {sif['title']}" if sif["title"] else sif["id"]
        yield from _indented(_sif(sif))
        yield ""


def _indented(lines: Iterator[str]) -> Iterator[str]:
    return (f"  {line}" for line in lines)


def _sif(sif: Json) -> Iterator[str]:
    if result := sif["result"]:
        required = result["required_sil"] or UNKNOWN
        achieved = result["achieved_sil"] or UNKNOWN
        yield f"Verdict: {result['verdict']}. {sif['why']}"
        figures = f"PFDavg {scientific(result['pfd_avg'])}, PFH {scientific(result['pfh'])} /h"
        yield f"Required SIL {required}, achieved SIL {achieved}, {figures}"
        yield from (proviso[0].upper() + proviso[1:] for proviso in sif["provisos"])
        yield _approval(sif["approval"])
    else:
        yield f"Retired on {sif['retired']}, so it had no verdict."
    for subsystem, design in sif["design"].items():
        yield f"{subsystem.replace('_', ' ').capitalize()}: {design['vote']}"
        yield from (f"  {_instrument(tag)}" for tag in design["tags"])
    for change in sif["temporary_changes"]:
        yield f"Temporary change in force: {change['id']}, {change['title']} (expires {change['expires']})"
    if not sif["temporary_changes"]:
        yield "Temporary changes: none"
    yield from _operation(sif)


def _approval(approval: Json | None) -> str:
    if approval is None:
        return "Approval: none"
    signed = [f"{each['by']} as {each['role']} on {each['date']}" for each in approval["signatures"]]
    return f"Approval: {approval['state']}, signed by {'; '.join(signed)}"


def _instrument(tag: Json) -> str:
    parts = ["; ".join(tag["devices"]) or "no device"]
    for field in ("trip_point", "action", "installed", "removed"):
        if tag[field]:
            parts.append(f"{field.replace('_', ' ')} {tag[field]}")
    return f"{tag['tag']}: {', '.join(parts)}"


def _operation(state: Json) -> Iterator[str]:
    yield "Last tests:"
    yield from (f"  {_test(test)}" for test in state["last_tests"])
    for bypass in state["open_bypasses"]:
        ends = f"expires {bypass['expires'] or 'never'}, removed {bypass['removed'] or 'not yet'}"
        yield f"Open bypass of {', '.join(bypass['tags'])} since {bypass['date']}, {ends}: {bypass['reason']}"
    if not state["open_bypasses"]:
        yield "Open bypasses: none"
    for failure in state["open_failures"]:
        repaired = failure["repaired"] or "not yet"
        yield f"Open failure of {failure['tag']} since {failure['date']}, {failure['kind']}, repaired {repaired}"


def _test(test: Json) -> str:
    parts = [f"{test['date']}, as found {test['as_found']}" if test["date"] else "no record"]
    if test["as_left"]:
        parts.append(f"as left {test['as_left']}")
    if test["due"]:
        parts.append(f"next due {test['due']}")
    state = f" ({test['state']})" if test["state"] else ""
    return f"{test['tag']}, {test['kind']}: {', '.join(parts)}{state}"


def _change(change: Json) -> Iterator[str]:
    if change["commit"]:
        yield f"{change['written']}  {change['commit'][:10]}  {change['author']}: {change['subject']}"
    else:
        yield change["subject"]
    yield from _indented(_details(change))


def _details(change: Json) -> Iterator[str]:
    if change["landed"] != change["written"]:
        yield f"Landed on {change['landed']}"
    yield from ["First version"] if change["first"] else change["changes"]
    for result in change["results"]:
        before = result["after"] if change["first"] else result["before"]
        pairs = [moved(before[name], result["after"][name]) for name in ("verdict", "required", "figure")]
        yield f"{result['sif']}: {pairs[0]}; required {pairs[1]}; PFDavg or PFH {pairs[2]}"
    yield from (_record(record) for record in change["records"])
    if not (change["records"] or change["first"]):
        yield "MOC record: none"
    yield from (_signature(signature) for signature in change["approvals"])


def _record(record: Json) -> str:
    if record["status"] is None:
        return f"MOC record {record['id']}: it is not in the study"
    parts = [f"now {record['status']}"]
    if record["approver"]:
        parts.append(f"approver {record['approver']}")
    parts += [
        f"{field} {record[field]}" for field in ("approved", "implemented", "expires", "restored") if record[field]
    ]
    used = f"; it was used before, by commit {record['used_before_by'][:10]}" if record["used_before_by"] else ""
    return f"MOC record {record['id']}: {record['title'] or 'no title'} ({', '.join(parts)}){used}"


def _signature(signature: Json) -> str:
    under = f" under {signature['moc']}" if signature["moc"] else ""
    committed = f"committed {signature['committed']}" if signature["committed"] else signature["reason"]
    text = f"{signature['sif']} signed by {signature['by']} as {signature['role']}{under}, dated {signature['date']}"
    text += f", {committed}"
    if signature["verified"] is None:
        return text
    return f"{text}; verified" if signature["verified"] else f"{text}; unverified: {signature['reason']}"
