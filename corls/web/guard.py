"""Who may ask. Any website can make a browser send requests to this machine."""

import re

from aiohttp import hdrs, web
from aiohttp.typedefs import Handler

from corls.common.errors import CorlsError
from corls.text.decoding import MEGABYTE, SIZE_LIMIT

# Any other name is a website's, which has pointed it at this machine.
_OWN_HOST = re.compile(r"(?:127\.0\.0\.1|localhost)(:\d{1,5})?", re.IGNORECASE)
# Such as `moz-extension://…` and `app://obsidian.md`. A website's sandboxed frame says `null`.
_APPLICATION = re.compile(r"(?!https?:)[a-z][a-z\d+.-]*://[\x21-\x7e]*", re.IGNORECASE)
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}


@web.middleware
async def guard(request: web.Request, handler: Handler) -> web.StreamResponse:
    """An error is one line of plain text, in LanguageTool's form."""
    host = _OWN_HOST.fullmatch(request.headers.get(hdrs.HOST, ""))
    if not host:
        return _error(403, "corls answers only at 127.0.0.1 and localhost")
    own = [f"http://{name}{host[1] or ''}" for name in ("127.0.0.1", "localhost")]
    if request.headers.get(hdrs.ORIGIN, own[0]) not in own and not _application_of(request):
        return _error(403, "corls does not answer other websites")
    try:
        if (request.content_length or 0) > SIZE_LIMIT:
            raise web.HTTPRequestEntityTooLarge(SIZE_LIMIT, request.content_length or 0)
        return await handler(request)
    except web.HTTPRequestEntityTooLarge:
        return _error(413, f"the request is larger than the limit of {SIZE_LIMIT // MEGABYTE} MB")
    except CorlsError as error:
        return _error(400, str(error))


async def add_headers(request: web.Request, response: web.StreamResponse) -> None:
    response.headers.update(_HEADERS)
    if application := _application_of(request):
        response.headers[hdrs.ACCESS_CONTROL_ALLOW_ORIGIN] = application
        asked = request.headers.get(hdrs.ACCESS_CONTROL_REQUEST_HEADERS, "")
        if asked and asked.isascii():
            response.headers[hdrs.ACCESS_CONTROL_ALLOW_HEADERS] = asked


def _application_of(request: web.Request) -> str | None:
    """The origin of an extension or a desktop application. They get the protocol, and no more."""
    origin = request.headers.get(hdrs.ORIGIN, "")
    return origin if request.path.startswith("/v2/") and _APPLICATION.fullmatch(origin) else None


def _error(status: int, cause: str) -> web.Response:
    line = f"Error: {cause}\n".encode(errors="backslashreplace")
    return web.Response(status=status, body=line, content_type="text/plain", charset="utf-8")
