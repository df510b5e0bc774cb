"""Find the error: a sound derivation, with another slip in it for each student."""

from drybook.classroom.problems.variant import Problem

__all__ = ["error_problems"]


def error_problems() -> list[Problem]:
    return []
