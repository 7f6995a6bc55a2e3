"""Fixtures for every test. Tests never touch the user's own folders."""

import os
import shutil

import pytest
from hypothesis import HealthCheck, settings

from tests.support import ROOT

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=[HealthCheck.too_slow, HealthCheck.function_scoped_fixture],
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def lexicon():
    """The embedded lexicon. Its index is kept between runs, and rebuilt when its data changes."""
    from corls.lexicon.store import open_lexicon

    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("CORLS_HOME", str(ROOT / ".pytest_cache" / "home"))
        return open_lexicon()


@pytest.fixture(scope="session")
def pipeline(lexicon):
    from corls.pipeline.sentence import Pipeline

    return Pipeline(lexicon)


@pytest.fixture(scope="session")
def engine(pipeline):
    from corls.document.engine import Engine
    from corls.settings import Settings

    return Engine(pipeline, Settings())


@pytest.fixture(autouse=True)
def empty_home(tmp_path_factory, monkeypatch):
    """A `CORLS_HOME` with nothing in it, for this test and the processes it starts."""
    folder = tmp_path_factory.mktemp("home")
    monkeypatch.setenv("CORLS_HOME", str(folder))
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    return folder


@pytest.fixture
def home(empty_home, lexicon):
    """A `CORLS_HOME` whose index is already built."""
    try:
        os.link(lexicon.path, empty_home / lexicon.path.name)
    except OSError:
        shutil.copy(lexicon.path, empty_home)
    return empty_home
