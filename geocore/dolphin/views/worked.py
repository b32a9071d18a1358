"""The checks of a dolphin, worked out."""

from geocore.core.formula import Sheet
from geocore.core.messages import arranged, joined, msg
from geocore.core.numbers import nap
from geocore.dolphin.methods.actions import WIND_ONTO_THE_BERTH
from geocore.dolphin.methods.findings import Finding
from geocore.dolphin.result import DolphinResult


def chosen_check(result: DolphinResult) -> list[Sheet]:
    chosen = result.chosen
    if chosen.check.kind != "berthing_energy":
        return [worked_sheet(chosen), *filter(None, [result.gresnigt])]
    governing = next(one for one in result.site if chosen in one.findings)
    return [worked_sheet(chosen), governing.actions.energy, *filter(None, [result.sheet_energy_check])]


def other_checks(result: DolphinResult) -> list[Sheet]:
    chosen = result.chosen
    return [worked_sheet(finding) for finding in result.site_findings if finding is not chosen]


def worked_sheet(finding: Finding) -> Sheet:
    title = with_profile(joined([finding.check.label, governing_case(finding)], ": "), finding.profile)
    return finding.sheet.copy(title) if finding.point is None else finding.sheet.at(finding.point, title)


def governing_case(finding: Finding) -> str:
    """A steel detail has none."""
    if (case := finding.case) is None:
        return WIND_ONTO_THE_BERTH if finding.check.kind == "wind_on_fenders" else ""
    if finding.point is None or case.design is None:
        return case.name
    return msg("{case}, at {level}", case=case.name, level=nap(case.design.level_m[finding.point]))


def with_profile(title: str, profile: str | None) -> str:
    return title if profile is None else arranged("{title} ({profile})", title=title, profile=profile)
