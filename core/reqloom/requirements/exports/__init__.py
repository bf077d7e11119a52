"""Writing a view to a file, in the format that its extension names."""

from pathlib import Path
from typing import Literal

from reqloom.document.errors import ReqLoomError
from reqloom.document.files import write_text
from reqloom.requirements.diagram import neighbourhood
from reqloom.requirements.exports import tables
from reqloom.requirements.exports.plantuml import plantuml_lines
from reqloom.requirements.exports.report import findings_json, report_pieces
from reqloom.requirements.exports.svg import svg_text
from reqloom.requirements.exports.turtle import turtle_lines
from reqloom.requirements.survey import Survey

View = Literal["glossary", "model", "findings"]
FORMATS: dict[View, dict[str, str]] = {
    "glossary": {".xlsx": "Excel workbook", ".csv": "CSV table", ".docx": "Word document"},
    "model": {
        ".xlsx": "Excel workbook",
        ".puml": "PlantUML",
        ".ttl": "OWL in Turtle",
        ".svg": "SVG diagram",
    },
    "findings": {".html": "HTML report", ".json": "JSON"},
}
_DIAGRAMS = 12


def check_format(view: View, path: Path) -> None:
    if path.suffix.lower() not in FORMATS[view]:
        raise ReqLoomError(f"the name must end in one of {', '.join(FORMATS[view])}", path)


def export_view(survey: Survey, view: View, path: Path, term: str = "") -> None:
    """An SVG shows the neighbourhood of `term`, or those of the best connected things."""
    check_format(view, path)
    match path.suffix.lower():
        case ".csv":
            tables.write_csv(tables.glossary_rows(survey), path)
        case ".xlsx" if view == "glossary":
            tables.write_workbook({"Glossary": tables.glossary_rows(survey)}, path)
        case ".xlsx":
            tables.write_workbook(tables.model_sheets(survey), path)
        case ".docx":
            tables.write_glossary_document(survey, path)
        case ".puml":
            write_text(path, plantuml_lines(survey.model))
        case ".ttl":
            write_text(path, turtle_lines(survey.model, survey.title))
        case ".svg":
            write_text(path, [_diagrams(survey, term)])
        case ".json":
            write_text(path, [findings_json([own for own in survey.findings if own.is_open])])
        case _:
            write_text(path, report_pieces(survey))


def _diagrams(survey: Survey, name: str) -> str:
    things = survey.model.things[:_DIAGRAMS]
    if name:
        renamed = (term for term in survey.glossary.terms if term.name.lower() == name.lower())
        if not (term := next(renamed, None) or survey.glossary.find(name)):
            raise ReqLoomError(f"the glossary has no term “{name}”", survey.title)
        things = [term]
    return svg_text([neighbourhood(survey.model, term) for term in things])
