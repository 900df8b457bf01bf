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

        var fields = FieldsOf(table);
        var xs = Column(table, fields.X, isAmount: false);
        var ys = Column(table, fields.Y, isAmount: false);
        var weights = Column(table, fields.Weight, isAmount: true);
        return new(new PlaneDistances(xs, ys, roundDown: false), weights);
    }

    // A column with no telling name is known by its place, unless the named ones show another order.
    private static PointFields FieldsOf(Layer table)
    {
        var weight = table.FindAny("weight", "population", "demand");
        if (table.Find("x") is not { } x || table.Find("y") is not { } y)
            return weight is 1 or 2 ? throw OutOfOrder(table) : new(X: 1, Y: 2, weight ?? 3);

        var areInPlace = x is 1 or 2 && y is 1 or 2;
        return weight is not null || areInPlace ? new(x, y, weight ?? 3) : throw OutOfOrder(table);
    }

    private static BadInputException OutOfOrder(Layer table) =>
        new(
            $"The columns of {table.Source.Name} are not in the order id, x, y and weight. "
                + $"Put them so, or head three of them x, y and weight. {table.FieldList}"
        );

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

    private sealed record PointFields(int X, int Y, int Weight);
}
