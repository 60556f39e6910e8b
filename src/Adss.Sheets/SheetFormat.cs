namespace Adss.Sheets;

internal enum SheetFormat
{
    Csv,
    Xlsx,
}

internal static class SheetFormats
{
    public static string ContentType(this SheetFormat format) => format == SheetFormat.Csv
        ? "text/csv; charset=utf-8"
        : "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    public static string Extension(this SheetFormat format) => format == SheetFormat.Csv ? ".csv" : ".xlsx";
}
