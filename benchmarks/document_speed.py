"""The time and memory of the PDF and Word files. Needs the `benchmarks` extra, and 4 GB of memory for release 0.1.0.

python benchmarks/document_speed.py
"""

from pathlib import Path
from tempfile import TemporaryDirectory

from measuring import STUDY, first_release, measure, project


def export(name: str, folder: Path, suffix: str, release: Path | None = None) -> None:
    output = folder / name / f"srs.{suffix}"
    output.parent.mkdir()
    usage = measure(folder, "sil_docs", "export", STUDY, "--format", suffix, "--output", output, release=release)
    print(f"{name}: {usage}, in {len(list(output.parent.glob(f'*.{suffix}')))} files", flush=True)


def main(folder: Path) -> None:
    small = project(folder / "small", 100)
    export("PDF of 100 SIFs by 0.1.0", small, "pdf", first_release(folder / "release"))
    export("PDF of 100 SIFs", small, "pdf")
    large = project(folder / "large", 1000)
    export("PDF of 1,000 SIFs", large, "pdf")
    export("Word of 1,000 SIFs", large, "docx")


if __name__ == "__main__":
    with TemporaryDirectory() as temporary:
        main(Path(temporary))
