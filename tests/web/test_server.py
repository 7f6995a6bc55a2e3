"""Who is answered, with which words, and what is said in the terminal."""

import json
import select
import signal
import socket
import sys
from urllib.parse import urlencode

import pytest

from tests.cli.command import run_process
from tests.support import FAULTY_RULE
from tests.web.running import Running

FORM = "text=Vi+har+en+hus.&language=da"


@pytest.mark.parametrize(
    ("header", "value", "status"),
    [
        ("Host", "localhost:{port}", 200),
        ("Host", "example.org:{port}", 403),
        ("Host", "localhost.example.org", 403),
        ("Origin", "http://127.0.0.1:{port}", 200),
        ("Origin", "http://localhost:{port}", 200),
        ("Origin", "http://127.0.0.1:1", 403),
        ("Origin", "https://example.org", 403),
        ("Origin", "HTTPS://example.org", 403),
        ("Origin", "null", 403),
        ("Origin", "chrome-extension://abc", 200),
        ("Origin", "moz-extension://abc", 200),
        ("Origin", "app://obsidian.md", 200),
    ],
)
def test_websites_are_refused(server, header, value, status):
    answer = server.ask("/v2/check", FORM, **{header: value.format(port=server.port)})
    assert answer.status == status
    is_application = status == 200 and header == "Origin" and not value.startswith("http")
    assert answer.headers["Access-Control-Allow-Origin"] == (value if is_application else None)


def test_an_application_gets_the_protocol_and_no_more(server):
    origin = "app://obsidian.md"
    asked = server.ask(
        "/v2/check", None, "OPTIONS", Origin=origin, Access_Control_Request_Headers="a"
    )
    assert (asked.status, asked.headers["Access-Control-Allow-Headers"]) == (204, "a")
    assert server.ask("/api/words", '{"word": "zorblak"}', Origin=origin).status == 403


def test_a_request_past_the_limit_is_refused_before_it_is_sent(server):
    status, _, text = server.ask("/v2/check", b"", Content_Length="21000000")
    assert (status, text) == (413, "Error: the request is larger than the limit of 20 MB\n")


def test_so_is_one_that_does_not_state_its_length(server):
    assert server.ask("/v2/check", iter([b"a" * 1_000_000] * 21)).status == 413


@pytest.mark.parametrize("body", ["", "[]", '{"page": 1, "text": ""}', b"\xff"])
def test_the_pages_requests_are_checked_too(server, body):
    assert server.ask("/api/check", body).status == 400


def test_a_long_check_does_not_hold_up_a_short_one(server):
    lines = (f"I {number} år boede der familier ved havnen." for number in range(2, 50_000))
    long = server.connect()
    long.request("POST", "/v2/check", urlencode({"text": "\n\n".join(lines)}))
    for _ in range(20):
        assert len(server.matches(FORM)) == 1
    assert select.select([long.sock], [], [], 0)[0] == []
    long.close()


def test_settings_and_own_words_count_as_soon_as_they_are_saved(own_server):
    text = "Vi har en hus ved bibloteket, og det åbner idag."
    assert len(own_server.matches(text=text)) == 3
    (own_server.home / "corls.toml").write_text('language = "en"\n[checks]\nrun-on = false\n')
    (own_server.folder / "corls-words.txt").write_text("bibloteket\n")
    [match] = own_server.matches(text=text)
    assert "neuter" in match["message"]
    assert json.loads(own_server.ask("/api/wording").text)["language"] == "en"


def test_no_text_is_logged_even_when_something_fails(home, tmp_path):
    faulty = FAULTY_RULE.replace('print("chatter")', "")
    with Running(home, tmp_path, command=[sys.executable, "-c", faulty]) as server:
        assert server.ask("/v2/check?text=Min+hemmelige+kat+sover.").status == 200
        assert server.ask(f"/v2/check?text=hemmelige{'+a' * 9000}").status == 400
    assert "failed" in server.output
    assert "hemmelige" not in server.output


def test_a_busy_port_gets_one_line(home):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        status, out, err = run_process("web", "--port", port)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert f"port {port}: address already in use" in err


def test_ctrl_c_ends_it_quietly(home, tmp_path):
    # A process that was started in the background would ignore the signal.
    program = (
        "import signal, sys; from corls.cli.main import main; "
        "signal.signal(signal.SIGINT, signal.default_int_handler); sys.exit(main())"
    )
    with Running(home, tmp_path, command=[sys.executable, "-c", program]) as server:
        server.process.send_signal(signal.SIGINT)
        assert server.process.wait(60) == 130
    assert server.output.count("\n") == 1
