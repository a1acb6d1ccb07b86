"""The manual's page of findings. `python -m sil_docs.checks.manual docs/findings.md` writes it."""

import sys
from pathlib import Path

from sil_docs.checks import RULES, TOPICS

_INTRODUCTION = """\
# Findings

<!-- Written by: python -m sil_docs.checks.manual docs/findings.md -->

`sil-docs check` lists what an assessor would find, and `sil-docs explain CODE` prints one entry of this page.
Each line gives the file and line, the severity, the message, the code and the subject:

```text
lopa.csv:2: error: L-1 needs an RRF of 250 and names no SIF. [gap-without-sif] (L-1)
```

| Exit code | When |
|---|---|
| 0 | No error is left after waivers. With `--strict`, no warning either |
| 1 | There is such a finding |
| 2 | The study cannot be read |

`--format json` is for scripts, and `--format github` annotates a pull request.
[The SRS and records](srs.md) describes waivers and thresholds. Records are judged against the
[as-of date](reference.md#the-as-of-date).
"""


def page() -> str:
    """The page in Markdown, with a table of rules for each topic."""
    parts = [_INTRODUCTION]
    for module, title in TOPICS.items():
        parts.append(f"\n## {title}\n\n| Code | Severity | What is wrong | What to do |\n|---|---|---|---|\n")
        for rule in RULES.values():
            if rule.topic == module.__name__:
                cells = (f"`{rule.code}`", rule.severity, rule.wrong, rule.remedy)
                escaped = [cell.replace("|", "\\|") for cell in cells]
                parts.append("| " + " | ".join(escaped) + " |\n")
    return "".join(parts)


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(page(), encoding="utf-8", newline="\n")
