import gzip
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from corls.common.errors import CorlsError
from corls.text.decoding import decode, decode_stream, detect_encoding, read_text

TEXT = "»PÅ« øen er der blåbær – for 5 €.\r\n"


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_every_encoding_gives_the_same_text_also_across_chunks(encoding):
    assert decode(TEXT.encode(encoding)) == TEXT
    long = TEXT * 20_000
    assert "".join(decode_stream(io.BytesIO(long.encode(encoding)), "x")) == long


@pytest.mark.parametrize("codec", ["utf-8", "utf-16-le", "utf-16-be", "cp1252"])
def test_an_encoding_is_told_without_a_mark(codec):
    assert detect_encoding(TEXT.encode(codec)) == (codec, b"")


@pytest.mark.parametrize("codec", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_a_mark_tells_the_encoding(codec):
    assert detect_encoding(f"\ufeff{TEXT}".encode(codec)) == (codec, "\ufeff".encode(codec))


@pytest.mark.parametrize("codec", ["cp1252", "mac-roman", "cp850"])
def test_older_encodings_are_told_apart_and_written_back_as_they_were(codec):
    text = "Søren så et blåt træ på Ærø.\n"
    data = text.encode(codec)
    assert decode(data) == text and detect_encoding(data).encode(text) == data


def test_a_stray_byte_leaves_the_utf8_around_it_alone():
    assert decode("blåbærgrød på caf".encode() + b"\xe9") == "blåbærgrød på café"
    assert decode(b"caf\xe9 " + "på øen i år".encode()) == "café på øen i år"


@pytest.mark.parametrize("data", [gzip.compress(b"hej" * 99, mtime=0), b"%PDF-1.7\n", bytes(64)])
def test_binary_is_refused(data):
    with pytest.raises(CorlsError, match="binary"):
        decode(data)


def test_errors_name_the_file(tmp_path):
    path = tmp_path / "a.txt"
    with pytest.raises(CorlsError, match=r"a\.txt: No such file"):
        read_text(path)
    path.write_text("hej")
    with pytest.raises(CorlsError, match=r"a\.txt is larger"):
        read_text(path, limit=2)


@given(st.binary())
def test_any_bytes_are_refused_or_give_valid_text(data):
    try:
        text = decode(data)
    except CorlsError:
        return
    assert text.encode().decode() == text
