using SpatialPMedian.Projections;
using SpatialPMedian.Regions;

namespace SpatialPMedian.Calibrating;

/// <summary>The checked calls in one square of ground, and their mean minutes.</summary>
internal sealed record CheckSquare(Envelope Box, int Calls, double Recorded, double Calibrated, double Uncalibrated);

/// <summary>Gathers the calls of the check into squares, for a map on which no one incident can be made out.</summary>
internal static class CheckSquares
{
    private const int LeastCalls = 5;
    private const int UsualCalls = 20;
    private const int MostSquares = 600;

    private static readonly double[] SidesMetres = [250, 500, 1000, 2000, 4000, 8000, 16_000, 32_000, 64_000];

    /// <summary>The smallest squares that are not too many, nor on average too empty.</summary>
    public static List<CheckSquare> Of(Calibrated calibrated)
    {
        var held = calibrated.Holdout.Held;
        var calls = calibrated.Records.Calls;
        var (east, north) = Earth.MetresPerDegree(calls[held[0].Call].Latitude);
        Cell CellOf(int call, double side)
        {
            var longitude = Longitudes.Near(calls[call].Longitude, calibrated.Territory.Meridian);
            return new((int)Math.Floor(longitude * east / side), (int)Math.Floor(calls[call].Latitude * north / side));
        }

        var mostSquares = Math.Min(MostSquares, Math.Max(10, held.Count / UsualCalls));
        bool AreFewEnough(double side) =>
            !held.Select(call => CellOf(call.Call, side)).Distinct().Skip(2 * mostSquares).Any();
        var metres = SidesMetres.FirstOrDefault(AreFewEnough, SidesMetres[^1]);

        Envelope BoxOf(Cell cell) =>
            new(
                cell.X * metres / east,
                (cell.X + 1) * metres / east,
                cell.Y * metres / north,
                (cell.Y + 1) * metres / north
            );
        return held.GroupBy(call => CellOf(call.Call, metres))
            .Where(square => square.Count() >= LeastCalls)
            .Select(square => new CheckSquare(
                BoxOf(square.Key),
                square.Count(),
                Recorded: square.Average(call => call.Recorded),
                Calibrated: square.Average(calibrated.Holdout.Foretell),
                Uncalibrated: square.Average(call => call.Modelled)
            ))
            .ToList();
    }

    private readonly record struct Cell(int X, int Y);
}
