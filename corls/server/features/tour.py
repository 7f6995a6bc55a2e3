"""Going from finding to finding. The server keeps the place, and the editor makes the edits."""

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from corls.common.errors import CorlsError
from corls.common.messages import message
from corls.document import dismissals
from corls.document.problem import Problem
from corls.server.buffer import Buffer
from corls.server.features.storing import store
from corls.server.server import Server
from corls.writing.tour import Tour
from corls.writing.unknown import word_to_list

_TOP = types.Position(0, 0)


async def first_finding(
    server: Server, uri: str, position: types.Position = _TOP
) -> dict[str, object] | None:
    """Begin on the line of a position."""
    buffer = await _buffer(server, uri)
    buffer.tour = Tour(buffer.lines.offset(types.Position(position.line, 0)))
    return await next_finding(server, uri)


async def next_finding(server: Server, uri: str, answer: str = "") -> dict[str, object] | None:
    """`answer` is for the finding before. One that was mended needs none."""
    if answer not in ("", "skip", "dismiss"):
        raise JsonRpcInvalidParams('the answer must be "skip" or "dismiss"')
    buffer = await _buffer(server, uri)
    tour = buffer.tour = buffer.tour or Tour()
    if answer == "skip" and tour.current:
        tour.skip(tour.current)
    elif answer == "dismiss" and tour.current:
        problems = _problems(buffer)
        await _dismiss(server, buffer, {dismissals.key_of(tour.current)}, set())
        tour.dismiss(tour.current, problems)
    ahead = await _ahead(server, buffer, tour)
    tour.current = problem = next(iter(ahead), None)
    return problem and {
        "range": buffer.lines.range(problem.start, problem.end),
        "version": buffer.version,
        "code": problem.code,
        "message": problem.message.text(buffer.language),
        "suggestions": problem.suggestions,
        "word": word_to_list(problem),
        "left": len(ahead),
    }


async def _buffer(server: Server, uri: str) -> Buffer:
    buffer = await server.buffer(uri) or await server.buffer(uri)
    if not (buffer and buffer.checked):
        raise CorlsError(message("server.not-read").text(server.editor.language))
    server.checker.stop_typing(buffer)
    return buffer


async def _ahead(server: Server, buffer: Buffer, tour: Tour) -> list[Problem]:
    """A long document is waited for only as far as the next finding."""
    first = None
    while (ahead := tour.ahead(_problems(buffer))) and tour.start <= ahead[0].start:
        if ahead[0] == first:
            break
        first = ahead[0]
        await server.hurry(buffer, tour.start, first.end)
    else:
        await server.hurry(buffer, 0, len(buffer.lines.text))
    new, old = tour.reworded(problems := _problems(buffer))
    if new:
        await _dismiss(server, buffer, new, old)
        return await _ahead(server, buffer, tour)
    return tour.ahead(problems)


def _problems(buffer: Buffer) -> list[Problem]:
    return buffer.document.problems(0, len(buffer.lines.text))


async def _dismiss(
    server: Server, buffer: Buffer, new: set[dismissals.Key], old: set[dismissals.Key]
) -> None:
    if not (path := buffer.path):
        raise CorlsError(message("server.not-saved").text(buffer.language))
    await store(server, lambda: dismissals.replace(path, buffer.root or path.parent, new, old))
