"""Code actions: a problem's fixes, and the ways to be rid of it."""

from collections.abc import Iterator

from lsprotocol import types

from corls.common.errors import CorlsError
from corls.common.messages import message
from corls.document.problem import Problem
from corls.lexicon.word_lists import parse_entry
from corls.server.buffer import Buffer
from corls.server.diagnostics import SEVERITIES, SOURCE
from corls.server.server import Server

_QUICK_FIX = types.CodeActionKind.QuickFix
KINDS = (_QUICK_FIX, types.CodeActionKind.SourceFixAll)
_MOST_PROBLEMS = 20


async def code_actions(server: Server, params: types.CodeActionParams) -> list[types.CodeAction]:
    buffer = await server.buffer(params.text_document.uri)
    only = params.context.only
    if not (buffer and buffer.checked) or (only and not {_QUICK_FIX, ""}.intersection(only)):
        return []
    start, end = buffer.lines.offsets(params.range)
    version = buffer.version
    while buffer.document.hurry(start, end):
        await server.give_way(buffer, version)
    problems = buffer.document.problems(start, end)[:_MOST_PROBLEMS]
    fixes = [fix for problem in problems for fix in _fixes(buffer, problem)]
    others = {action.title: action for problem in problems for action in _others(buffer, problem)}
    return [*fixes, *others.values()]


def _fixes(buffer: Buffer, problem: Problem) -> Iterator[types.CodeAction]:
    diagnostic = _diagnostic(buffer, problem)
    for rank, suggestion in enumerate(problem.suggestions):
        entry = "replace" if suggestion.strip() else "remove"
        text = " ".join((suggestion.strip() or problem.text).split())
        yield types.CodeAction(
            title=message(f"server.{entry}", text=text).text(buffer.language),
            kind=_QUICK_FIX,
            diagnostics=[diagnostic],
            is_preferred=rank == 0,
            edit=types.WorkspaceEdit({buffer.uri: [types.TextEdit(diagnostic.range, suggestion)]}),
        )


def _others(buffer: Buffer, problem: Problem) -> Iterator[types.CodeAction]:
    def action(entry: str, command: str, **arguments: str) -> types.CodeAction:
        title = message(f"server.{entry}", **arguments).text(buffer.language)
        run = types.Command(
            title=title, command=command, arguments=[{"uri": buffer.uri, **arguments}]
        )
        diagnostics = [_diagnostic(buffer, problem)]
        return types.CodeAction(title=title, kind=_QUICK_FIX, diagnostics=diagnostics, command=run)

    # A word in lower case may also be capitalised, so that covers both.
    word = problem.prose.lower() if problem.opens and problem.prose.istitle() else problem.prose
    if problem.code.startswith("spelling") and _can_be_listed(word):
        yield action("add-to-user", "corls.addWord", word=word, scope="user")
        if buffer.root:
            yield action("add-to-workspace", "corls.addWord", word=word, scope="workspace")
        yield action("ignore", "corls.ignoreWord", word=problem.prose)
    if problem.code.startswith("comma-start"):
        for style in ("always", "never"):
            if style != buffer.engine.settings.start_comma:
                yield action(f"start-comma-{style}", "corls.setStartComma", style=style)
    yield action("switch-off", "corls.disableCheck", code=problem.code)


def _can_be_listed(word: str) -> bool:
    try:
        return not parse_entry(word).model
    except CorlsError:
        return False


def _diagnostic(buffer: Buffer, problem: Problem) -> types.Diagnostic:
    return types.Diagnostic(
        range=buffer.lines.range(problem.start, problem.end),
        message=problem.message.text(buffer.language),
        severity=SEVERITIES[problem.severity],
        code=problem.code,
        source=SOURCE,
    )
