import os
import shutil

import pytest

from tests.lsp_client import Client
from tests.support import ROOT


@pytest.fixture
def launch(empty_home):
    """Starts servers for one test, and ends them after it."""
    clients = []

    def start(**options):
        clients.append(Client(**options))
        return clients[-1]

    yield start
    for client in clients:
        client.stop()


@pytest.fixture
def start(home, launch):
    """Starts and initializes a server whose index is built."""
    return lambda *folders, **params: launch().initialize(*folders, **params)


@pytest.fixture(scope="session")
def shared_server(lexicon, tmp_path_factory):
    home = tmp_path_factory.mktemp("shared-home")
    shutil.copy(lexicon.path, home)
    client = Client(env={"CORLS_HOME": os.fspath(home), "PYTHONPATH": os.fspath(ROOT)})
    yield client.initialize(locale="da")
    client.stop()


@pytest.fixture
def editor(shared_server):
    """A running server in Danish, for tests that store nothing. Starting one takes a second."""
    yield shared_server
    for uri in list(shared_server.texts):
        shared_server.close(uri)
        del shared_server.texts[uri]


@pytest.fixture(scope="session")
def long_text():
    """Some seconds' worth of sentences that all differ, with an error at each end."""
    paragraphs = (
        f"I {year} boede der {year % 97 + 2} familier i de gamle huse ved havnen. "
        f"De fleste af dem havde {year % 89 + 2} høns, og {year} børn gik i skole i byen."
        for year in range(1000, 4000)
    )
    return "\n\n".join(("Vi mødes på bibloteket.", *paragraphs, "Vi har en hunnd."))
