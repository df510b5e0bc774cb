"""For a class: notebooks to work in, homework that differs by student, and its marking."""

__all__: list[str] = []
