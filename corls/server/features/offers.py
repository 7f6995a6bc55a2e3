"""Code actions in the forms that an editor says it can take."""

from collections.abc import Awaitable, Callable, Iterator

from lsprotocol import types

from corls.common.errors import CorlsError
from corls.common.messages import message
from corls.server.editor import Editor
from corls.server.server import Server

APPLY_EDIT = "corls.applyEdit"

Offer = types.CodeAction | types.Command
Actions = Callable[[Server, types.CodeActionParams], Awaitable[list[types.CodeAction]]]


def as_supported(
    actions: Actions,
) -> Callable[[Server, types.CodeActionParams], Awaitable[list[Offer]]]:
    async def offers(server: Server, params: types.CodeActionParams) -> list[Offer]:
        found = await actions(server, params)
        return [offer for action in found for offer in _offers(server.editor, action)]

    return offers


def _offers(editor: Editor, action: types.CodeAction) -> Iterator[Offer]:
    if editor.can("text_document.code_action.code_action_literal_support") is not None:
        if not editor.can("text_document.code_action.is_preferred_support"):
            action.is_preferred = None
        if not editor.can("text_document.publish_diagnostics.code_description_support"):
            for diagnostic in action.diagnostics or ():
                diagnostic.code_description = None
        yield action
    elif action.command:
        yield action.command
    elif editor.can("workspace.apply_edit"):
        yield types.Command(
            title=action.title, command=APPLY_EDIT, arguments=[{"edit": action.edit}]
        )


async def apply_edit(server: Server, edit: types.WorkspaceEdit) -> None:
    params = types.ApplyWorkspaceEditParams(edit)
    answer = await server.editor.ask(types.WORKSPACE_APPLY_EDIT, params)
    if not (answer and answer.applied):
        raise CorlsError(message("server.not-applied").text(server.editor.language))
