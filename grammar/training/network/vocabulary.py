"""The features that get a row in the model's embedding table."""

from collections import Counter

from corls.lexicon.tags import TAGS
from corls.morphology.readings import Morphology
from corls.networks.counts import COUNT_FEATURES
from corls.networks.features import LINKS, describe, identity

WORDS = 32_000
_LEMMAS = 6_000
_OTHERS = 5_000
_DESCRIBED = 90_000


def feature_names(counts: Counter[str], morphology: Morphology) -> list[str]:
    """The empty name, then `WORDS` words, then the other features."""
    named: Counter[str] = Counter()
    for form, count in counts.items():
        named[identity(form)] += count
    words = dict(named.most_common(WORDS))
    lemmas: Counter[str] = Counter()
    others: Counter[str] = Counter()
    for form, count in counts.most_common(_DESCRIBED):
        description = describe(form, morphology, words)
        lemmas[description.lemma] += count
        others.update((description.frequency, *description.others))
    endings = [name for name, _ in others.most_common() if name.startswith("ending:")]
    return list(
        dict.fromkeys(
            (
                "",
                *words,
                *(name for name, _ in lemmas.most_common(_LEMMAS)),
                *endings[:_OTHERS],
                *(name for name in others if not name.startswith("ending:")),
                *(f"tag:{name}" for name in TAGS),
                "comma",
                *LINKS,
                *COUNT_FEATURES,
            )
        )
    )
