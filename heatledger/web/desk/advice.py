"""An import's advice is written for the command. A handler has no command line."""

import re

# The upload page names --correct and --add among its options.
_OTHER_FLAG = re.compile(r"(?<!\S)--(?!correct\b|add\b)[a-z]")
_OWN_FLAG = re.compile(r"--(correct|add)\b")


def without_flags(advice: str) -> str:
    """Cuts it at the first clause that names a flag which the page lacks, but keeps clauses on the page's own."""
    kept, cut = [], False
    for clause in re.split(r"(?=, or |; | or with --)", advice):
        other = bool(_OTHER_FLAG.search(clause))
        cut = cut or other
        if not cut or (not other and _OWN_FLAG.search(clause)):
            kept.append(clause)
    return "".join(kept)
