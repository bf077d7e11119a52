"""The model as a PlantUML class diagram."""

import re
from collections.abc import Iterator

from reqloom.requirements.model import Model, Relation

# Anything else could be markup, a directive or the end of a string.
_SPECIAL = re.compile(r"[^\w ,.;-]|__+|--+|\.\.+")


def plantuml_lines(model: Model) -> Iterator[str]:
    names = {term: f"T{number}" for number, term in enumerate(model.things, 1)}
    yield "@startuml\nhide empty members\nleft to right direction\n"
    for term, name in names.items():
        yield f'class "{_literal(term.name)}" as {name} {{\n'
        for own in model.attributes(term):
            many = f" [{own.claim.cardinality}]" if own.claim.cardinality else ""
            yield f"{_cited(own)}  {{field}} {_literal(own.claim.target)}{many}\n"
        for own in model.kept_around(term):
            # An operation without an actor is shown on its object.
            if own.kind == "operation" and own.parties[0] is term:
                yield f"{_cited(own)}  {{method}} {_operation(own)}\n"
        yield "}\n"
    drawn = set()
    for own in model.kept():
        if own.kind == "attribute" or not (own.source and own.target):
            continue
        source, target = names[own.source], names[own.target]
        many = f' "{own.claim.cardinality}"' if own.claim.cardinality else ""
        line = {
            "generalisation": f"{target} <|-- {source}",
            "connection": f"{source} -->{many} {target} : {_literal(own.verb)}",
            "operation": f"{source} ..> {target} : {_literal(own.verb)}",
        }[own.kind]
        if line not in drawn:
            drawn.add(line)
            yield f"{_cited(own)}{line}\n"
    yield "@enduml\n"


def _operation(relation: Relation) -> str:
    claim = relation.claim
    parties = filter(None, (claim.target, claim.recipient and f"to {claim.recipient}"))
    condition = f" [{_literal(claim.condition)}]" if claim.condition else ""
    return f"{_literal(relation.verb)}({_literal(', '.join(parties))}){condition}"


def _cited(relation: Relation) -> str:
    return f"' {_literal(', '.join(relation.references).replace('¶', 'paragraph'))}\n"


def _literal(text: str) -> str:
    return _SPECIAL.sub(lambda match: "".join(f"&#{ord(x)};" for x in match[0]), text)
