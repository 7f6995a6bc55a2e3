"""Make the files in grammar/models: python -m grammar.training STEP… (docs/internals/training.md)

Steps run in the order in which they stand on each other, whatever order they are named in.
"""

import argparse
import sys
from importlib import import_module
from pathlib import Path

from corls.common.errors import CorlsError
from grammar.training.job import Job

STEPS = {
    "languages": "tables.languages",
    "foreign-words": "tables.foreign_words",
    "pronunciations": "tables.pronunciations",
    "network": "network.train",
    "teacher": "tagger.train_teacher",
    "tagger": "tagger.train",
    "trees": "tagger.train_trees",
    "schema": "tagger.fit_schema",
    "encoder": "encoder.train",
    "export-encoder": "encoder.export",
    "scorer": "scorer.fit",
    "checks-page": "tables.checks_page",
}
"""Each step's module, which is imported only if it is run, since some need PyTorch."""


def main() -> None:
    parser = argparse.ArgumentParser("python -m grammar.training", description=__doc__)
    parser.add_argument("steps", nargs="+", choices=[*STEPS, "all"], metavar="STEP")
    parser.add_argument("--data", type=Path, default=Path("../shared/data"), help="reference data")
    parser.add_argument("--work", type=Path, default=Path("../training"), help="for checkpoints")
    parser.add_argument("--words", type=float, help="how many a network reads in all")
    parser.add_argument("--further", action="store_true", help="start from the shipped weights")
    parser.epilog = f"The steps, in order: {', '.join(STEPS)}; or all."
    options = parser.parse_args()
    job = Job(options.data, options.work, options.words, options.further)
    try:
        for step, module in STEPS.items():
            if step in options.steps or "all" in options.steps:
                import_module(f"grammar.training.{module}").run(job)
    except (CorlsError, FileNotFoundError) as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
