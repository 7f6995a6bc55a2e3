import numpy as np
import pytest

from corls.networks.counts import COUNT_FEATURES, FORMS, OTHERS, Counts, Table

WORDS = ["", "lyst", "til", "løst", "gå"]
SIZE = len(WORDS)


def table(counts):
    keys = {WORDS.index(left) * SIZE + WORDS.index(right): n for (left, right), n in counts.items()}
    return Table(np.int32(sorted(keys)), np.int32([keys[key] for key in sorted(keys)]))


@pytest.fixture
def counts(tmp_path):
    """`løst` may be a slip for `lyst`, and the small word 7 mostly parts `til` from `gå`."""
    words = np.array([9600, 100, 100, 100, 100])
    rivals = np.zeros((SIZE, FORMS + OTHERS), np.int16)
    priors = np.full(rivals.shape, -100, np.int8)
    rivals[3, FORMS], priors[3, FORMS] = 1, -2
    pairs, gaps = table({("lyst", "til"): 63, ("til", "gå"): 3}), table({("til", "gå"): 32})
    Counts(words, pairs, gaps, np.uint8([7]), rivals, priors, 10_000).save(tmp_path / "counts.npz")
    return Counts.load(tmp_path / "counts.npz")


def features(counts, text, discount=None):
    words = np.array([WORDS.index(word) if word in WORDS else 0 for word in text.split()])
    return [{COUNT_FEATURES[n] for n in row} for row in counts.features(words, discount)]


def test_a_pair_is_weighed_against_chance(counts):
    assert "pair:seen:6" in features(counts, "lyst til")[0]
    assert "pair:unseen:0" in features(counts, "til lyst")[0]
    assert "pair:unknown" in features(counts, "lyst zorblak")[0]


def test_a_word_is_told_whether_its_neighbours_belong_together(counts):
    assert "skip:seen:6" in features(counts, "lyst gå til")[1]


def test_a_rival_gains_by_fitting_the_neighbours_better(counts):
    assert {"rival:-2", "form:-12"} <= features(counts, "løst gå")[0]
    assert "rival:4" in features(counts, "løst til")[0]


def test_a_gap_names_the_word_that_usually_fills_it(counts):
    assert {"gap:3", "filler:7"} <= features(counts, "til gå")[0]
    assert {"gap:none", "filler:none"} <= features(counts, "gå til")[0]


def test_a_discount_hides_what_only_the_sentence_itself_made_common(counts):
    def discount(keys, fillers):
        return np.full(keys.shape, 1 if fillers is None else 30)

    assert {"pair:unseen:0", "gap:none"} <= features(counts, "til gå", discount)[0]
