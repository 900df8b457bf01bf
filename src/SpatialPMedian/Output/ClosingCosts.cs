namespace SpatialPMedian.Output;

/// <summary>Which station could least be spared, and which most, for people.</summary>
internal static class ClosingCosts
{
    /// <summary>Without its only station, a region has no figures worth showing.</summary>
    public static bool AreKnown(Plan plan) => plan.Review.Without.Count > 1;

    /// <summary>
    /// By the share within the target where that is the aim, and otherwise by the mean. Neighbours last.
    /// </summary>
    public static IEnumerable<Station> HardestToLoseFirst(Plan plan)
    {
        if (!AreKnown(plan))
            return plan.Stations;

        var without = plan.Review.Without;
        var goesByShare = plan.Job.Aim.Objective is Objective.Coverage or Objective.Fewest;
        return plan
            .Stations.OrderBy(station => station.Site.IsNeighbour)
            .ThenBy(station => goesByShare ? without[station].WithinTargetPercent : 0)
            .ThenByDescending(station => without[station].MeanMinutes ?? double.MaxValue);
    }

    public static string? Sentence(Plan plan)
    {
        if (!AreKnown(plan) || !plan.OwnStations.Any())
            return null;

        var station = HardestToLoseFirst(plan).First();
        var name = new Whereabouts(plan).NameOf(station.Site);
        var hardest = $"The station that could least be spared is {name}: {Cost(plan, station)}.";
        if (Wording.HasChanges(plan) || LeastNeeded(plan) is not { } least)
            return hardest;
        return $"{hardest} The least needed in these areas is {least.Name}: {Cost(plan, least)}.";
    }

    /// <summary>
    /// Of the region's own stations. One outside it may be needed where it is. Null where there is no choice.
    /// </summary>
    public static Station? LeastNeeded(Plan plan)
    {
        var own = HardestToLoseFirst(plan)
            .Where(station => station.Site is { IsNeighbour: false, MetresOutside: 0 })
            .ToList();
        return AreKnown(plan) && own.Count > 1 ? own[^1] : null;
    }

    /// <summary>Such as "without it, the average is 40 seconds longer and 88.1% is reached within 8 minutes".</summary>
    public static string Cost(Plan plan, Station station)
    {
        var without = plan.Review.Without[station];
        var share = $"{Wording.Percent(without.WithinTargetPercent)} is reached within {Wording.Target(plan)}";
        if (without.MeanMinutes is not { } mean)
            return $"without it, some demand is cut off and {share}";

        var longer = mean - plan.Times.MeanMinutes;
        var average = longer < 0.5 / 60 ? "all but the same" : $"{Wording.Duration(longer)} longer";
        return $"without it, the average is {average} and {share}";
    }
}
