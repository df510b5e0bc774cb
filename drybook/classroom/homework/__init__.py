"""A class's homework: who gets which problems, and the files that are handed out or kept back."""

__all__: list[str] = []
