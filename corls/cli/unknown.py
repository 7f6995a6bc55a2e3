"""`corls words unknown`: the words that the lexicon lacks, commonest first."""

import argparse
from collections import Counter

from corls.cli.documents import inputs_of, jobs_of
from corls.cli.sharing import checked_ahead
from corls.cli.terminal import complain, printable
from corls.common.cores import cores
from corls.common.errors import CorlsError
from corls.document.document import Document
from corls.writing.unknown import commonest_first, unknown_words


def run(arguments: argparse.Namespace) -> int:
    status, counts = 0, Counter[str]()
    for job in checked_ahead(jobs_of(inputs_of(arguments), arguments), cores()):
        if isinstance(job, CorlsError):
            complain(str(job))
            status = 2
            continue
        document = Document(job.section.directive + job.section.text, job.source.format)
        document.use(job.setup.engine(), job.exemptions)
        while document.step():
            pass
        counts.update(unknown_words(document))
    for word, count in commonest_first(counts):
        print(f"{printable(word)}\t{count}")
    return status
