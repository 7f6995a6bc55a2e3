"""`corls words unknown`: the words that the lexicon lacks, commonest first."""

import argparse

from corls.cli.documents import inputs_of, jobs_of
from corls.cli.sharing import checked_ahead
from corls.cli.terminal import complain, printable
from corls.common.cores import cores
from corls.common.errors import CorlsError
from corls.document.document import Document
from corls.writing.unknown import UnknownWords


def run(arguments: argparse.Namespace) -> int:
    status, unknown = 0, UnknownWords()
    for job in checked_ahead(jobs_of(inputs_of(arguments), arguments), cores()):
        if isinstance(job, CorlsError):
            complain(str(job))
            status = 2
            continue
        document = Document(job.section.directive + job.section.text, job.source.format)
        document.use(job.setup.engine(), job.exemptions)
        while document.step():
            pass
        unknown.add(document)
    for word, uses, context, suggestion, is_slip in unknown.commonest_first():
        fields = word, str(uses), "slip" if is_slip else "-", suggestion or "-", context
        print("\t".join(map(printable, fields)))
    return status
