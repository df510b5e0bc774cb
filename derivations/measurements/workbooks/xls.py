"""What calamine does not tell of a sheet in Excel's format of 1997, read by xlrd."""

import io

import xlrd

from derivations.measurements.workbooks.grid import Grid, format_suffixes


class XlsSurvey:
    def __init__(self, data: bytes) -> None:
        self._data = data

    def check_extent(self, name: str) -> None:
        """The format's 65,536 rows by 256 columns are within the limits."""

    def annotate(self, name: str, grid: Grid) -> None:
        try:
            book = xlrd.open_workbook(
                file_contents=self._data,
                formatting_info=True,
                on_demand=True,
                ragged_rows=True,
                logfile=io.StringIO(),
            )
            sheet = book.sheet_by_name(name)
        except Exception:  # instruments write files that only calamine's leniency gets through
            grid.warnings.append(
                "the workbook's formats cannot be read, so a cell shown as 12 % counts as 0.12; "
                "if it is damaged, check the values in a spreadsheet"
            )
            return
        codes = {number: one.format_str or "" for number, one in book.format_map.items()}
        suffixes = format_suffixes([style.format_key for style in book.xf_list], codes)
        for row in range(sheet.nrows):
            for column, cell in enumerate(sheet.row(row)):
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    grid.errors[row, column] = xlrd.error_text_from_code.get(cell.value, "#ERROR")
                elif cell.xf_index in suffixes:
                    grid.suffixes[row, column] = suffixes[cell.xf_index]
        grid.merges = [((a, c), (b - 1, d - 1)) for a, b, c, d in sheet.merged_cells]
        grid.hidden_rows = [range(k, k + 1) for k, one in sheet.rowinfo_map.items() if one.hidden]
        grid.hidden_columns = [
            range(k, k + 1) for k, one in sheet.colinfo_map.items() if one.hidden
        ]
