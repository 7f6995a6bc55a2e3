import pytest

from corls.common.data import data_path
from corls.lexicon import store
from corls.lexicon.records import EMBEDDED, read_embedded, write_embedded, write_lines


@pytest.fixture(scope="session")
def small_data(tmp_path_factory):
    folder = tmp_path_factory.mktemp("small")
    lemmas = {"hus", "kat", "brud", "gammel", "bord", "kasse", "havvindmølle", "arbejde"}
    records = read_embedded(data_path(EMBEDDED))
    write_embedded(folder / "embedded.xz", (r for r in records if r.lexeme.lemma in lemmas))
    write_lines(folder / "frequencies.xz", ["hus\t5.0"])
    return folder


@pytest.fixture
def small_lexicon(small_data, monkeypatch):
    """A few words of the embedded lexicon stand in for it all, so that an index builds at once."""
    monkeypatch.setattr(store, "EMBEDDED", str(small_data / "embedded.xz"))
    monkeypatch.setattr(store, "FREQUENCIES", str(small_data / "frequencies.xz"))
    store._embedded_sum.cache_clear()
    yield
    store._embedded_sum.cache_clear()
