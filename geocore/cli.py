"""The `geocore` command. Commands import what they need, so that each starts quickly."""

import io
import json
import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from geocore import InputError, __version__
from geocore.core.text import printable
from geocore.export.console import spell_out_on

_REFUSED = 2
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)


@app.callback(invoke_without_command=True)
def _default(
    context: typer.Context, version: Annotated[bool, typer.Option("--version", help="Print it.")] = False
) -> None:
    """Geotechnical design from CPTs. Without a command, it serves the app."""
    if version:
        print(__version__)
        raise typer.Exit
    if context.invoked_subcommand is None:
        serve()


@app.command()
def serve(
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=1, max=65535, help="The port to listen on.")] = 8501,
    path: Annotated[str, typer.Option(help="The path under which a proxy shows the app, such as /geocore.")] = "",
    open_to_all: Annotated[bool, typer.Option("--open", help="Let anyone in, without sign-in.")] = False,
) -> None:
    """Serve the app."""
    from geocore.ui.server.launch import run_server

    run_server(host, port, path, open_to_all)


@app.command()
def backup(file: Path) -> None:
    """Copy all projects, with their history and members, to FILE. The server may keep running."""
    from geocore.project.backup import back_up
    from geocore.project.database import data_folder

    print(f"Projects in {file}: {back_up(data_folder(), file)}")


@app.command()
def restore(file: Path) -> None:
    """Replace all projects by those in the backup FILE. What was there is put aside."""
    from geocore.project import backup
    from geocore.project.database import data_folder

    count, aside = backup.restore(folder := data_folder().resolve(), file)
    print(f"Projects restored to {folder}: {count}" + f". The database as it was is {aside}" * bool(aside))


@app.command()
def unlink(address: str) -> None:
    """Let the next person who signs in with ADDRESS take over the rights of those who had it. "all" is everyone."""
    from geocore.project import people
    from geocore.project.database import FILE_NAME, Database, data_folder

    if not (path := data_folder() / FILE_NAME).is_file():
        raise InputError(f"There is no database at {path}. Set GEOCORE_DATA as the server has it.")
    if not (count := people.unlink(Database(path), None if address == "all" else address.strip().casefold())):
        raise InputError(f"Nobody in {path} is known by {address}.")
    print(f"People whose rights wait for their next sign-in: {count}")


@app.command()
def cpt(files: Annotated[list[Path], typer.Argument(metavar="FILE...")], as_json: AsJson = False) -> None:
    """Summarise CPT files: GEF, BRO or DOV XML, AGS4, CSV, Excel, or a zip of them."""
    from geocore.export.plain import cpt_json
    from geocore.ground.readers import read_cpts, unpacked

    summaries: list[dict[str, Any]] = []
    refusals: list[Exception] = []
    for path in files:
        try:
            members = list(unpacked(path.name, path.read_bytes()))
        except (InputError, OSError) as error:
            refusals.append(error)
            continue
        for name, content in members:
            try:
                summaries += [cpt_json(found) | {"file": name} for found in read_cpts(content, name)]
            except InputError as error:
                refusals.append(error)
    if as_json and summaries:
        _print_json(summaries)
    for found in () if as_json else summaries:
        level = "unknown" if found["ground_level_m_nap"] is None else f"{found['ground_level_m_nap']:.2f} m NAP"
        print(
            f"{printable(found['name'] or found['file'])}: ground level {level}, {found['n_valid_qc']} readings to "
            f"{found['max_depth_m']:.2f} m, qc mean {found['mean_qc_mpa']:.1f} and max {found['max_qc_mpa']:.1f} MPa"
        )
        _print_indented(found["warnings"])
    _finish(refusals)


@app.command()
def example(topic: str, folder: Path) -> None:
    """Write FOLDER/project.json with the examples of TOPIC.

    The topics are bearing, springs, vibrations, liquefaction, dolphin and tension.
    """
    from geocore.project import Project, write_project
    from geocore.project.file_format import MAIN_FILE
    from geocore.project.starting import with_examples
    from geocore.project.topics import topic_named

    project = with_examples(Project(f"Example: {topic_named(topic).title.lower()}"), topic)
    if (folder / MAIN_FILE).exists():
        raise InputError(f"{folder / MAIN_FILE} exists already. Choose another folder.")
    for calculation in project.calculations:
        project = project.with_results(calculation.id, project.document(calculation))
    write_project(project, folder / MAIN_FILE)
    print(folder / MAIN_FILE)


@app.command()
def run(
    project: Path,
    as_json: AsJson = False,
    pdf: Annotated[Path | None, typer.Option(help="Write the report to this PDF file.")] = None,
    docx: Annotated[Path | None, typer.Option(help="Write the report to this Word file.")] = None,
    xlsx: Annotated[Path | None, typer.Option(help="Write a workbook with live formulas to this file.")] = None,
    summary: Annotated[bool, typer.Option("--summary", help="Keep the PDF and Word reports short.")] = False,
) -> None:
    """Compute every calculation in PROJECT: a project.json, its folder, or a .geocore file."""
    from geocore.export.formats import FORMATS
    from geocore.export.plain import document_json
    from geocore.project import read_project

    opened = read_project(project)
    computed: list[dict[str, Any]] = []
    refusals: list[Exception] = []
    for calculation in opened.calculations:
        head = {"id": calculation.id, "topic": calculation.topic, "name": calculation.name}
        try:
            document = opened.document(calculation)
        except InputError as error:
            refusals.append(InputError(f"{calculation.name}: {error}"))
            computed.append(head | {"error": str(error)})
            continue
        if as_json:
            computed.append(head | document_json(document) | {"changed": calculation.changed_results(document)})
        else:
            print(printable(f"{calculation.name}: {document.verdict}"))
            _print_indented([f"{value.label}: {value.text}" for value in document.headline])
            _print_indented([f"{check.label}, unity check: {check.unity_text}" for check in document.checks])
            _print_indented([f"Reservation: {reservation.text}" for reservation in document.reservations])
            _print_indented([document.basis, *(slip.results for slip in document.slips), *document.other_warnings])
            _print_indented(calculation.changed_results(document))
    if as_json:
        _print_json({"project": opened.name, "geocore": __version__, "calculations": computed})
    for suffix, path in {"pdf": pdf, "docx": docx, "xlsx": xlsx}.items():
        if path is not None:
            try:
                path.write_bytes(FORMATS[suffix].write(opened, opened.calculations, not summary))
            except OSError as error:
                refusals.append(InputError(f"Cannot write {path}: {error.strerror}."))
    _finish(refusals)


@app.command()
def verify(as_json: AsJson = False) -> None:
    """Recompute the original sheets. The exit status is 1 if a value fails."""
    from geocore import verification

    topics = verification.verify()
    totals = {topic: verification.counts(sheets) for topic, sheets in topics.items()}
    if as_json:
        _print_json(totals)
    for topic, sheets in () if as_json else topics.items():
        print(
            f"{topic}: " + ", ".join(f"{count} {outcome.replace('_', ' ')}" for outcome, count in totals[topic].items())
        )
        failed = [(sheet.name, row) for sheet in sheets for row in sheet.rows if row.outcome == "failed"]
        _print_indented([f"{name}/{row.path}: printed {row.printed}, computed {row.computed}" for name, row in failed])
    raise typer.Exit(int(any(count["failed"] for count in totals.values())))


def _print_json(value: Any) -> None:
    print(json.dumps(value, indent=2, allow_nan=False))


def _print_indented(lines: list[str]) -> None:
    for line in filter(None, lines):
        print(f"  {printable(line)}")


def _refuse(error: Exception) -> None:
    text = f"{error.filename}: {error.strerror}." if isinstance(error, OSError) and error.filename else str(error)
    print("geocore:", " ".join(printable(text).split()), file=sys.stderr)


def _finish(refusals: list[Exception]) -> None:
    for error in refusals:
        _refuse(error)
    raise typer.Exit(_REFUSED if refusals else 0)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            spell_out_on(stream)
    try:
        sys.exit(app(standalone_mode=False))
    except typer.Abort:
        sys.exit(130)
    except (InputError, OSError) as error:
        _refuse(error)
    except Exception as error:
        # Typer's usage errors, whose class is not public.
        if not hasattr(error, "format_message"):
            raise
        _refuse(InputError(f"{error.format_message()} See geocore --help."))
    sys.exit(_REFUSED)
