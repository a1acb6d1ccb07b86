"""English words by which a justification of independence says the opposite."""

import re

_DENIAL = re.compile(
    r"""(?:\bnot|\bnever|n['’]t)\ (?:(?:fully|really|truly|yet|sufficiently)\ )?(?:independent|diverse)\b
    | \bno\ (?:independence|diversity)\b
    | ^\W*no\ ?[,.:;]                     # "No, one maker". But "No common parts" is a reason.
    | ^\W*(?:identical|dependent)\b""",
    re.IGNORECASE | re.VERBOSE,
)


def denies_independence(text: str) -> bool:
    return bool(_DENIAL.search(" ".join(text.split())))
