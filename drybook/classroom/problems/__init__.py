"""Homework problems: the file that defines them, and the variants that are drawn from it."""

__all__: list[str] = []
