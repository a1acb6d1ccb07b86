import pytest


@pytest.fixture
def export(cli, tmp_path):
    """Exports a study to a name under tmp_path, whose suffix gives the format."""

    def call(study, name, *options):
        target = tmp_path / "out" / name
        kind = target.suffix[1:] or "markdown"
        outcome = cli("export", study, "--format", kind, "-o", target, "--as-of", "2026-01-15", *options)
        assert outcome.code == 0, outcome.err
        return target

    return call
