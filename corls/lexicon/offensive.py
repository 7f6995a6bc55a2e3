"""Words that are accepted when they are written, but never put in a writer's mouth."""

import re
from functools import cache

from corls.common.data import data_rows
from corls.lexicon.entries import Form


def may_offend(form: Form) -> bool:
    return not form.suggestible or _offensive().fullmatch(form.lexeme.lemma) is not None


@cache
def _offensive() -> re.Pattern[str]:
    return re.compile("|".join(row[0] for row in data_rows("grammar/spelling/offensive.tsv")))
