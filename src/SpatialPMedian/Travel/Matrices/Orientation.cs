using SpatialPMedian.Settings;

namespace SpatialPMedian.Travel.Matrices;

/// <summary>
/// Which side of a matrix is the sites. The user's word settles it, then the ids, then a grid's corner cell. Failing
/// those, sites run across a grid and are the origins of a list of pairs.
/// </summary>
/// <param name="IsTurned">True where the second side is the sites.</param>
/// <param name="IsOpen">True where the ids fit as well either way round, and the user did not say.</param>
internal sealed record Orientation(bool IsTurned, bool IsOpen = false)
{
    /// <summary>A difference this small between the two directions is no more than rounding.</summary>
    private const double LopsidedShare = 0.02;

    public static Orientation Of(MatrixTable table, MatrixIds ids, MatrixSettings settings, Run run)
    {
        if (settings.Rows is { } rows)
            return table is WideTable ? new(rows == MatrixRows.Sites) : throw RowsAreIdle(table);

        var straight = new Fit(table.First.Labels.Count(ids.IsSite), table.Second.Labels.Count(ids.IsArea));
        var turned = new Fit(table.Second.Labels.Count(ids.IsSite), table.First.Labels.Count(ids.IsArea));
        if (settings.Columns is not null && straight.Works)
            return new(false);

        if (turned.Beats(straight))
        {
            TellOfTurning(table, straight.Works, run);
            return new(true);
        }

        var isOpen = straight.Works && turned.Total == straight.Total;
        return new(isOpen && table is WideTable { CornerSaysOrigins: true }, isOpen);
    }

    /// <summary>Speaks up where the ids left it open and the two ways round give different times.</summary>
    public void Tell(MatrixTable table, Func<double> lopsidedness, Run run)
    {
        if (!IsOpen || table is not WideTable { CornerSaysAreas: false } grid || lopsidedness() < LopsidedShare)
            return;

        var name = grid.Layer.Source.Name;
        if (IsTurned)
        {
            run.Warn(
                "matrix-direction",
                $"The rows of {name} are taken as the sites, since its corner says {Words.Quote(grid.Corner)}, and its "
                    + "times differ by direction. Confirm that with --matrix-rows sites, or give --matrix-rows areas."
            );
            return;
        }

        run.Notes.Add(
            $"Trips are read from the columns of {name} to its rows. "
                + "If its rows are the origins, as most routers write them, give --matrix-rows sites."
        );
    }

    private static void TellOfTurning(MatrixTable table, bool wouldWorkAsItIs, Run run)
    {
        var name = table.Layer.Source.Name;
        var isGrid = table is WideTable;
        var fact = isGrid
            ? $"The ids in {name} show that its rows are the sites and its columns the areas."
            : $"The ids in {name} show that its trips run from areas to sites. Each is taken as the trip back.";
        if (!wouldWorkAsItIs)
        {
            run.Notes.Add(fact);
            return;
        }

        var option = isGrid ? "--matrix-rows sites or areas" : "--matrix-columns SITE,AREA,COST";
        run.Warn("matrix-direction", $"{fact} Some ids fit the other way round too, so say which with {option}.");
    }

    private static BadInputException RowsAreIdle(MatrixTable table) =>
        new(
            $"--matrix-rows is for a grid, but {table.Layer.Source.Name} has a row for each pair. "
                + "Name its columns with --matrix-columns SITE,AREA,COST."
        );

    /// <summary>How many labels are known sites and areas, one way round.</summary>
    private sealed record Fit(int Sites, int Areas)
    {
        public bool Works => Sites > 0 && Areas > 0;

        public int Total => Sites + Areas;

        // Where sites are areas' points every id fits both ways, and a matrix must reach the areas.
        public bool Beats(Fit other)
        {
            if (!Works || !other.Works)
                return Works;
            return Total > other.Total ? Areas >= other.Areas : Total == other.Total && Areas >= 2 * other.Areas;
        }
    }
}
