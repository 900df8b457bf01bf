using SpatialPMedian.Input;
using SpatialPMedian.Input.Tables;
using SpatialPMedian.Solvers.Problems;

namespace SpatialPMedian.Instances;

/// <summary>A table of points in the plane: id, x, y and weight, in that order unless the header names them.</summary>
internal static class PointTable
{
    private const double Largest = 1e100;

    public static Instance Read(Layer table)
    {
        CheckHeader(table);
        CheckEveryRowIsAPoint(table);

        var x = table.Find("x");
        var y = table.Find("y");
        var areNamed = x is not null && y is not null;
        var xs = Column(table, areNamed ? x!.Value : 1, isAmount: false);
        var ys = Column(table, areNamed ? y!.Value : 2, isAmount: false);
        var weights = Column(table, table.FindAny("weight", "population", "demand") ?? 3, isAmount: true);
        return new(new PlaneDistances(xs, ys, roundDown: false), weights);
    }

    private static void CheckHeader(Layer table)
    {
        var hasHeader = table.Fields.Count >= 4 && Numerals.Parse(table.Fields[1], DecimalMark.Point) is null;
        if (!hasHeader || table.Features.Count == 0)
        {
            throw new BadInputException(
                $"{table.Source.Name}, line 1: it should hold a header and then rows of id, x, y and weight. "
                    + "Correct the file, or check --input-format."
            );
        }
    }

    // Every row counts here, so one that would pass for a note or a total under another table is refused.
    private static void CheckEveryRowIsAPoint(Layer table)
    {
        var stray = table.Features.Where(PointColumns.IsTotal).Concat(table.Notes).FirstOrDefault();
        if (stray is not null)
        {
            throw new BadInputException(
                $"{table.Place(stray)}: it should hold one point's id, x, y and weight. Correct or remove it."
            );
        }
    }

    private static double[] Column(Layer table, int field, bool isAmount)
    {
        var numbers = new NumberColumn(table, isCount: false, field);

        double ValueOf(Feature row)
        {
            var value = isAmount ? numbers.ReadAmount(row, "the point") : numbers.Read(row);
            if (value is >= -Largest and <= Largest)
                return value.Value;
            throw new BadInputException(
                $"{table.Place(row)}: {table.Fields[field]} is missing or out of range. Correct the file."
            );
        }

        return [.. table.Features.Select(ValueOf)];
    }
}
