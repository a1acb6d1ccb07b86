"""The words that changed, in the trail, `history`, the diffs and a stale approval. All data is illustrative."""

from html import unescape

import pytest
from markdown_it import MarkdownIt

from sil_docs.change.marked_words import in_context, visible_changes, with_plain_markers
from sil_docs.change.since_approval import changes_since
from sil_docs.cli.markdown_text import marked
from sil_docs.model.word_changes import word_changes
from sil_docs.publishing.documents.blocks import is_marked, text_of
from sil_docs.publishing.documents.contents import document
from sil_docs.publishing.project import site_for
from tests.change.support import APPROVER, codes
from tests.support import appended, changed, write_files

FILLER = "The operator confirms that no fault and no bypass is shown, and writes this in the log of the shift. "
OLD = f"Close within 30 s. {FILLER * 3}Never reopen <b>by itself</b>."
NEW = OLD.replace("30", "45").replace("Never", "Always")


def with_text(text):
    return appended("sifs/SIF-1.yaml", f"srs:\n  reset: {text}\n")


def test_each_changed_place_is_shown_with_whole_words_around_it():
    assert with_plain_markers(in_context(visible_changes(OLD, NEW))) == (
        "Close within [-30-]{+45+} s. The operator confirms that no fault and …"
        " and writes this in the log of the shift. [-Never-]{+Always+} reopen <b>by itself</b>."
    )


def test_a_space_that_went_can_be_seen():
    assert with_plain_markers(visible_changes("a, b", "a,b")) == "a,[-␣-]b"


def test_people_get_marks_and_json_stays(cli, repo):
    repo.commit("Say how to reset", with_text(OLD))
    repo.commit("Reset later", changed("devices.csv", "1200", "1300", with_text(NEW)))
    repo.git("tag", "rev-B")
    repo.git("tag", "rev-A", "HEAD~1")
    text = cli("diff", "--base", "HEAD~1").out
    assert "1200 FIT → 1300 FIT" in text
    for out in (text, cli("history", "--sif", "SIF-1").out):
        assert "within [-30-]{+45+} s." in out
        assert "[-Never-]{+Always+} reopen" in out
    assert "within ~~30~~ **45** s." in cli("diff", "--base", "HEAD~1", "--format", "markdown").out
    changes = cli("history", "--sif", "SIF-1", "--format", "json").json["changes"][0]["changes"]
    assert f"SIF-1, srs.reset: {OLD[:160]}… → {NEW[:160]}…" in changes

    (study,) = site_for(repo.root / "studies").studies
    for page in study.pages.pages:
        if page.template in ("history", "baselines", "datasheet"):
            assert "<del>Never</del><ins>Always</ins> reopen &lt;b&gt;" in study.body(page)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("Close it", "Close it, and *lock* it"),
        ("at 2*T1 + 3*T2 now", "at 2*T1 ~~ 4*T2 now"),
        ("see [a](http://x) <i>", "see [b](http://y) <u> @all"),
        ("value(1)x", "value[1]x"),
        ("ปิดวาล์ว", "เปิดวาล์ว"),
        ("a \\ b", "a \\\\ b **"),
    ],
)
def test_markdown_renders_the_marks_and_nothing_else(old, new):
    html = MarkdownIt("js-default").renderInline("x " + marked(word_changes(old, new))).replace("\u200b", "")
    for struck, bold, text in (("s", "strong", new), ("strong", "s", old)):
        pieces = html.split(f"<{struck}>")
        kept = pieces[0] + "".join(piece.partition(f"</{struck}>")[2] for piece in pieces[1:])
        kept = kept.replace(f"<{bold}>", "").replace(f"</{bold}>", "")
        assert "<" not in kept
        assert unescape(kept).replace(" ", "") == f"x{text}".replace(" ", "")


def since(old, new):
    def stored(digest, text):
        return {"sif A": {"reset": f"{digest} {text if len(text) <= 100 else text[:99] + '…'}"}}

    (change,) = changes_since(stored("1", old), stored("2", new), "A", ())
    return with_plain_markers(change.words).removeprefix("sif A, reset: ")


def test_the_cut_of_a_stored_text_is_not_shown_as_a_change():
    assert since(OLD, OLD.replace("Close", "Close both valves")).count("{+") == 1
    assert "[-" not in since(OLD, OLD.replace("Close", "Close both valves"))
    assert since("1 year", "2 years") == "1 year → 2 years"


def test_a_stale_approval_puts_no_revision_marks_into_a_document(cli, make_study):
    study = make_study(with_text(OLD))
    cli("approve", study, "--sif", "SIF-1", *APPROVER)
    (site,) = site_for(write_files(study, with_text(NEW))).studies
    blocks = [block for section in document(site, "srs").sections for block in section.blocks]
    assert "Close within 30 45 s." in text_of(blocks)
    assert not is_marked(blocks)


def test_a_stale_approval_says_what_it_can_know(cli, make_study):
    row = "L-2,1.1,SIF-1,Asset,Other,,0.1,,,1,Illustrative\n"
    study = make_study(appended("lopa.csv", row + row.replace("L-2", "L-3"), with_text(OLD)))
    cli("approve", study, "--sif", "SIF-1", *APPROVER)
    moved = appended("lopa.csv", row.replace("1.1,SIF-1", ",SIF-2"), with_text(OLD.replace("Never", "Always")))
    write_files(study, {**moved, "sifs/SIF-2.yaml": "id: SIF-2\n"})
    message = codes(cli, study)["approval-stale"]
    assert "srs.reset: changed beyond its opening words" in message
    assert "sil-docs history --sif SIF-1 marks every changed word" in message
    assert "SIF-1 no longer rests on lopa L-2" in message
    assert "lopa L-3 was removed" in message
