"""Workbooks of every kind, as rows of cells."""

__all__: list[str] = []
