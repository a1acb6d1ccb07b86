"""SIFs that a change deletes or retires, and whether the study still needs them."""

from dataclasses import replace

from sil_docs.assessment.assessment import Assessment
from sil_docs.change.renames import renames_between
from sil_docs.linking.binding import Links
from sil_docs.linking.links import Tie
from sil_docs.model.sil import Sil
from sil_docs.model.study import Study


def links_with_deleted(old: Study | None, after: Assessment) -> Links:
    """Those of the newer version, in which a name still finds a SIF that only `old` has."""
    new = after.written
    if old is None:
        return Links(new, after.links)
    renamed = renames_between(old, new).sifs
    not_renamed = {key: sif for key, sif in old.sifs.items() if key not in renamed}
    return Links(replace(new, sifs={**not_renamed, **new.sifs}), after.links)


def still_needed(old: Study, after: Assessment | None) -> set[str]:
    """The SIFs that rows still credit, and those of rows left without one, unless other layers closed their gap."""
    if after is None:
        return set(old.sifs)
    needed: set[str] = set()
    for ref, links in links_with_deleted(old, after).rows.items():
        needed.update(credited.id for layer in links.layers.values() for credited in layer.sifs)
        if links.row.sif not in after.sifs and after.inquiry.results[ref].sil is not Sil.NONE:
            needed.add(links.row.sif)
            needed.update(sif for sif, tie in links.ties.items() if tie is Tie.NAME)
            if ref.id in getattr(old, ref.kind):
                needed.add(getattr(old, ref.kind)[ref.id].sif)
    return needed
