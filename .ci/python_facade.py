"""Prints what would break a Python program written against a release, and exits 1 if anything.

Usage: python_facade.py RELEASED_SOURCES CURRENT_SOURCES
"""

import sys
from collections.abc import Iterator

import griffe

Member = griffe.Object | griffe.Alias


def options(annotation: object) -> set[str]:
    """The members of a union, or the one type."""
    if isinstance(annotation, griffe.ExprBinOp):
        return options(annotation.left) | options(annotation.right)
    # Whatever takes an iterable of A or B takes an iterable of A.
    if isinstance(annotation, griffe.ExprSubscript) and str(annotation.left) == "Iterable":
        return {f"Iterable[{item}]" for item in options(annotation.slice)}
    return {str(annotation)}


def changed_types(old: Member, new: Member) -> Iterator[str]:
    """griffe compares no types. A parameter may take more than it did, and a result give less."""
    if isinstance(old, griffe.Function) and isinstance(new, griffe.Function):
        for was in old.parameters:
            if was.name in new.parameters:
                now = new.parameters[was.name].annotation
                if not options(was.annotation) <= options(now):
                    yield f"{old.path}({was.name}): Took {was.annotation}, now {now}"
    if isinstance(old, griffe.Function | griffe.Attribute):
        gives = getattr(new, "annotation", None)
        if old.annotation and not options(gives) <= options(old.annotation):
            yield f"{old.path}: Gave {old.annotation}, now {gives}"
    for name, member in old.members.items():
        if name in new.all_members and member.is_public:
            yield from changed_types(target(member), target(new.all_members[name]))


def target(member: Member) -> griffe.Object:
    return member.final_target if isinstance(member, griffe.Alias) else member


def breaks(old: Member, new: Member) -> Iterator[str]:
    # Programs reach a Transport through `Almanac.transport`.
    promised = {str(name): old[str(name)] for name in old.exports or ()}
    promised["transport.Transport"] = old["transport.Transport"]
    names = {member.name for member in promised.values()}

    # Only the SDK makes results and transports, so a result may gain a field.
    for package in old, new:
        for made in [*package["model"].classes.values(), package["transport.Transport"]]:
            if not made.is_alias:
                made.members.pop("__init__", None)

    for breakage in griffe.find_breaking_changes(old, new):
        # An attribute's value is the expression that sets it, which is no part of the interface.
        if breakage.kind is griffe.BreakageKind.ATTRIBUTE_CHANGED_VALUE:
            continue
        # The generated stubs share names with the facade, and buf guards them.
        path = breakage.obj.path
        if names.intersection(path.split(".")) and not path.startswith("almanac.v1."):
            yield breakage.explain()
    for path, member in promised.items():
        try:
            yield from changed_types(target(member), target(new[path]))
        except KeyError:
            yield f"almanac.{path}: Is gone"


if __name__ == "__main__":
    released, current = (griffe.load("almanac", search_paths=[path]) for path in sys.argv[1:])
    sys.exit("\n".join(breaks(released, current)) or None)
