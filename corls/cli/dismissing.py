"""`corls check --dismiss-all`: the dismissals of the checked files become today's findings."""

import os
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

from corls.cli.documents import Job
from corls.cli.fixing import root_for
from corls.common.errors import CorlsError
from corls.document import dismissals
from corls.document.dismissals import Entry, Key
from corls.document.exemptions import Exemptions
from corls.text.tokens import fold


def undismissed(job: Job | CorlsError) -> Job | CorlsError:
    """A job that also gives the findings that are dismissed already."""
    if isinstance(job, CorlsError):
        return job
    return job._replace(exemptions=Exemptions(job.exemptions.words))


class Baseline:
    """What is to change in the files of dismissals. `keys` are all the findings of a whole file."""

    def __init__(self) -> None:
        self._new: defaultdict[Path, set[Entry]] = defaultdict(set)
        self._stale: defaultdict[Path, set[Entry]] = defaultdict(set)

    def add(self, job: Job, keys: Iterable[Key]) -> None:
        path = Path(job.source.name)
        file = dismissals.file_for(path, root_for(job))
        name = dismissals.name_in(file, path)
        self._new[file].update(Entry(name, *key) for key in set(keys) - job.exemptions.dismissed)

    def drop_others(self, job: Job, keys: Iterable[Key]) -> None:
        path, unseen = Path(job.source.name), job.exemptions.dismissed.difference(keys)
        gone = [key for key in unseen if _would_be_found(job, *key)]
        for file in filter(os.path.exists, dismissals.files_above(path) if gone else ()):
            self._stale[file].update(Entry(dismissals.name_in(file, path), *key) for key in gone)

    def store(self) -> Iterator[str]:
        """Yields what to tell the user."""
        for file, entries in self._new.items():
            if entries and dismissals.dismiss(file, entries):
                yield f"Dismissed {len(entries)} in {file}"
        for file, entries in self._stale.items():
            if gone := entries.intersection(dismissals.read_entries(file)[0]):
                dismissals.restore(file, *gone)
                yield f"Dropped {len(gone)} from {file}: those findings are gone"


def _would_be_found(job: Job, code: str, excerpt: str) -> bool:
    """A colleague may need a line that this user's own settings or words make needless."""
    engine = job.setup.engine()
    word = fold(excerpt.partition("⟦")[2].partition("⟧")[0])
    is_accepted = engine.pipeline.lexicon.is_own(word) or word.lower() in job.exemptions.words
    return code in engine.enabled and not (code.startswith("spelling") and is_accepted)
