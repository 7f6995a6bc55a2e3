"""The cells of a notebook, which VS Code opens as documents of their own."""

from urllib.parse import urlsplit, urlunsplit

_SCHEME = "vscode-notebook-cell"


def is_cell(uri: str) -> bool:
    return uri.startswith(f"{_SCHEME}:")


def file_uri(uri: str) -> str:
    """That of a cell's notebook, if it is saved. Any other URI is returned as it is."""
    if not is_cell(uri) or not (path := urlsplit(uri).path).startswith("/"):
        return uri
    # On a remote machine the authority names the connection, and the file is local.
    return urlunsplit(("file", "", path, "", ""))
