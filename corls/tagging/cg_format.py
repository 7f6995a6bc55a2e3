"""Tagged words in VISL CG-3's stream format."""

from collections.abc import Iterable

from corls.morphology.reading import Reading
from corls.tagging.constraints import cg_tags
from corls.tagging.tagger import TracedWord


def format_cohorts(traced: Iterable[TracedWord], *, removed: bool = True) -> str:
    """One sentence from `Tagger.trace`, ending in a newline.

    With `removed`, the other readings follow the chosen one as in vislcg3's `--trace`: behind
    `;`, and with what removed them.
    """
    lines = []
    for word, removals in traced:
        form = word.token.form
        lines += [cohort_line(form), reading_line(form, word.reading)]
        if removed:
            lines += [f";{reading_line(form, reading)} {cause}" for reading, cause in removals]
    return "".join(f"{line}\n" for line in lines)


def cohort_line(form: str) -> str:
    return f'"<{form}>"'


def reading_line(form: str, reading: Reading) -> str:
    return f'\t"{reading.lemma}" {" ".join(cg_tags(form, reading))}'
