"""Plain words for what the analysis says."""

from collections.abc import Sequence

from reqloom.document.features import Origin
from reqloom.document.tree import Node, Phrase, Sentence
from reqloom_workbench.session import Session

LAYERS = {"project": "project", "user": "personal", "shipped": "built-in"}


def short_origin(origin: Origin | None) -> str:
    return {"user": "you"}.get(origin.kind, origin.kind) if origin else ""


def long_origin(origin: Origin | None) -> str:
    if origin is None:
        return ""
    layer = LAYERS.get(origin.layer, "")
    match origin.kind:
        case "user":
            return "set by you"
        case "lexicon":
            return f"from the {layer} lexicon {origin.file}"
        case "rule":
            return f"by the {layer} rule “{origin.name}”" if layer else origin.name
    return f"from {'' if origin.name.startswith(('the ', 'an ')) else 'the '}{origin.name}"


def attributes(session: Session, node: Node, *left_out: str) -> str:
    values = [(name, value) for name, value in node.attributes.items() if name not in left_out]
    return ", ".join(
        f"part of “{value}”" if name == "mwu" else session.gloss(name, value) or value
        for name, value in values
    )


def phrase_kind(session: Session, category: str, kind: str = "") -> str:
    """ "compound noun", "noun phrase, series" """
    name, gloss = session.gloss("class", category), session.gloss("type", kind) or kind
    follows = kind in ("homogeneous", "idiom", "parenthesis")
    return f"{name}, {gloss}" if follows else f"{gloss} {name}".strip()


def kind_of(session: Session, node: Node) -> str:
    if not isinstance(node, Phrase):
        return session.gloss("class", node.category)
    kind = phrase_kind(session, node.category, node.attributes.get("type", ""))
    return kind + ", passive" * ("mode" in node.attributes)


def roles(session: Session, sentence: Sentence, phrase: Node) -> str:
    verbs: dict[str, list[str]] = {}
    for argument in sentence.arguments:
        if argument.phrase is phrase:
            verbs.setdefault(argument.role, []).append(f"“{sentence.words[argument.verb].text}”")
    return "; ".join(f"{session.gloss('role', r)} of {', '.join(v)}" for r, v in verbs.items())


def in_context(session: Session, document: int, start: int, end: int, reach: int = 28) -> str:
    """ "… shall [log] each door event, and …" """
    if not (own := session.project.documents.get(document)):
        return ""
    text = own.document.text
    before = text[max(start - reach, 0) : start].rpartition("\n")[2]
    after = text[end : end + 3 * reach].partition("\n")[0]
    if len(before) == reach:
        before = f"… {before.partition(' ')[2]}"
    return f"{before}[{text[start:end]}]{after}"


def joined_notices(notices: Sequence[str]) -> str:
    """Those that list what was left out become one sentence."""
    lead = "Left out: "
    left_out = [notice[len(lead) :].rstrip(".") for notice in notices if notice.startswith(lead)]
    others = [notice for notice in notices if not notice.startswith(lead)]
    return " ".join(others + [f"{lead}{'; '.join(left_out)}."] * bool(left_out))
