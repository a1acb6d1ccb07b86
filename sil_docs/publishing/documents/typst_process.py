"""One run of Typst. As a script, it reads its job from standard input and answers on standard output.

Typst keeps what it has worked out until its process ends, so a large job is given a process of its own. This file
imports nothing of sil-docs, so that the process starts at once.
"""

import json
import pickle
import sys
from typing import Any

import typst

_PIXELS_PER_INCH = 200


def run_typst(job: dict[str, Any]) -> dict[str, Any]:
    """The answer has `files` and `notes`, or else `message` and `diagnostic`.

    It is always set as PDF/A, under which a character that no font has is an error, and not an empty box.
    """
    try:
        compiler = typst.Compiler(job["file"], root=job["root"], sys_inputs={"data": job["data"]}, **job["fonts"])
        files: Any = compiler.compile(format="pdf", pdf_standards=["a-2b"], pdf_tags=False, timestamp=0)
        if job["as_pictures"]:
            files = compiler.compile(format="png", ppi=_PIXELS_PER_INCH)
        notes = json.loads(compiler.query(job["label"], field="value")) if job["label"] else []
    except typst.TypstError as error:
        return {"message": error.message, "diagnostic": error.diagnostic}
    return {"files": [files] if isinstance(files, bytes) else list(files), "notes": notes}


if __name__ == "__main__":
    pickle.dump(run_typst(pickle.load(sys.stdin.buffer)), sys.stdout.buffer)
