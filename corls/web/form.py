"""The parameters of a request in LanguageTool's protocol."""

import re
from urllib.parse import parse_qsl

from corls.common.errors import CorlsError

# LibreOffice 7.4 does not encode its text, so `&`, `+` and `%` in it mean themselves.
_UNENCODED = re.compile(
    r"text=(?P<text>.*)&language=(?P<language>[\w-]+)(?:&username=[^&]*&apiKey=[^&]*)?", re.DOTALL
)
_PARAMETER = re.compile(r"&(?:(?:en|dis)abled(?:Rules|Categories|Only)|level|motherTongue)=")


def parameters_of(form: bytes) -> dict[str, str]:
    """Whatever type the body claims to have, since TeXstudio calls its form `text/json`."""
    try:
        body = form.decode()
        raw = _UNENCODED.fullmatch(body)
        # An encoded text has no spaces.
        if raw and " " in raw["text"] and not _PARAMETER.search(body):
            return raw.groupdict()
        return dict(parse_qsl(body, keep_blank_values=True, errors="strict"))
    except UnicodeDecodeError as error:
        raise CorlsError("the request is not in UTF-8") from error
