import shutil

import pytest

from tests.web.running import Running


@pytest.fixture(scope="session")
def server(lexicon, tmp_path_factory):
    """For tests that store nothing."""
    home = tmp_path_factory.mktemp("web-home")
    shutil.copy(lexicon.path, home)
    with Running(home, tmp_path_factory.mktemp("web-folder")) as running:
        yield running


@pytest.fixture
def own_server(home, tmp_path):
    with Running(home, tmp_path) as running:
        yield running
