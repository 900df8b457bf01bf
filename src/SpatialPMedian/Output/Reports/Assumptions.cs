using SpatialPMedian.Output.Templating;
using SpatialPMedian.Planning;
using SpatialPMedian.Response;
using SpatialPMedian.Settings;
using SpatialPMedian.Travel;

namespace SpatialPMedian.Output.Reports;

/// <summary>What a plan's figures take for granted, a sentence or two for each thing.</summary>
internal static class Assumptions
{
    private const string WhatMinutesAre =
        "These are modelled driving times to one point in each area, with every crew free at its station. "
        + "They compare plans; they are not proof that a response standard is met.";

    private const string WhatCalibratedMinutesAre =
        "Each area has the mean time that was recorded for calls as far from their nearest station, so turnout, "
        + "traffic and busy crews count as they were. A new station is taken to be staffed and as busy as today's.";

    public static Markup Section(Plan plan) => Markup.Render("assumptions.html", new { List = Page.List(Of(plan)) });

    public static IEnumerable<string> Of(Plan plan)
    {
        var calibration = plan.Study.Calibration;
        string?[] facts =
        [
            calibration is null ? WhatMinutesAre : WhatCalibratedMinutesAre,
            calibration is null ? null : CalibrationWording.OwnCheck(calibration.Check),
            Demand(plan),
            calibration is null ? Travel(plan.Study) : CalibratedTrips(calibration.Travel),
            calibration is not null ? null : Turnout(plan.Job.Sites.TurnoutMinutes),
            WithinAreas(plan),
            Sites(plan),
            Moves(plan),
            Neighbours.Assumption(plan),
            Targets(plan.Job.Aim),
            LongestTrip(plan),
            Capacities(plan),
            Files(plan),
        ];
        return facts.OfType<string>();
    }

    private static string Demand(Plan plan)
    {
        var areas = Words.Count(plan.Study.Region.Areas.Count, "area");
        var total = Words.Number(plan.Study.Region.TotalDemand);
        return $"There are {areas}, with a total demand of {total} ({DemandSource(plan)}). "
            + "Averages and shares are weighted by it.";
    }

    private static string DemandSource(Plan plan)
    {
        if (plan.Job.Demand.Points is { } incidents)
            return $"counted from {NameOf(incidents)}";
        return plan.Job.Demand.IsEqual ? "1 for every area" : $"from {plan.Study.Region.Fields.Demand}";
    }

    public static string Travel(Study study)
    {
        const string NoRoads = "Roads, rivers and traffic are not modelled.";
        var speed = Speed(study.TravelSettings);
        return study.TravelSettings.Routes switch
        {
            RoadSettings roads => $"Trips take the quickest route on the roads in {NameOf(roads.File)}, "
                + $"with the way to and from the road at {speed}. Traffic and turns are not modelled.",
            MatrixSettings { HoldsDistances: true } matrix => $"Travel comes from {NameOf(matrix.File)}, at {speed}.",
            MatrixSettings matrix => $"Travel comes from {NameOf(matrix.File)}.",
            _ when study.Travel.Source == TravelSource.Direct =>
                $"Trips go in a straight line from station to point, at {speed}. {NoRoads}",
            _ => $"Trips go in straight lines between the centres of neighbouring areas, at {speed}. {NoRoads}",
        };
    }

    public static string CalibratedTrips(CalibratedTravel travel) =>
        $"How far an area is from a station is measured {CalibratedTravel.Describe(travel.Source)}, "
        + "as in the calibration.";

    private static string Speed(TravelSettings travel) =>
        travel.SpeedField is { } field ? $"each area's own speed ({field})" : $"{Words.Number(travel.SpeedKmh)} km/h";

    public static string Turnout(PerSite minutes)
    {
        if (minutes.Field is { } field)
            return $"Each trip includes its station's turnout time ({field}).";
        if (minutes.Otherwise > 0)
            return $"Each trip includes {Words.Number(minutes.Otherwise.Value)} minutes for the crew to turn out.";
        return "No time is counted for call handling or for the crew to turn out.";
    }

    private static string? WithinAreas(Plan plan)
    {
        if (plan.Study.TravelSettings.CountsWithinArea)
            return "No trip is shorter than the typical trip within its area.";
        if (plan.Study.Region.HasBoundaries && plan.Study.Travel.Source != TravelSource.Matrix)
            return "Travel within an area is not counted, which flatters large rural areas.";
        return null;
    }

    private static string? Sites(Plan plan)
    {
        if (plan.IsEvaluation)
            return null;
        if (plan.Job.Sites.Candidates is { } sites)
            return $"New stations may go only at the sites in {NameOf(sites)}.";
        return "A new station may go at the centre of any area. Land and buildings are not considered.";
    }

    private static string? Moves(Plan plan)
    {
        if (plan.IsEvaluation || plan.Before is null)
            return null;
        if (plan.Job.Stations.MostMoved > 0)
            return $"At most {plan.Job.Stations.MostMoved:N0} of today's stations may move.";
        return "Today's stations are not moved, though a plan that moved them might do better.";
    }

    private static string? Targets(AimSettings aim)
    {
        if (aim.TargetField is null)
            return null;
        return $"Each area has its own target ({aim.TargetField}), or else {Words.Number(aim.TargetMinutes)} minutes.";
    }

    private static string? LongestTrip(Plan plan) =>
        plan.Job.Aim.MaxMinutes is { } limit ? $"No trip may take more than {Words.Number(limit)} minutes." : null;

    private static string? Capacities(Plan plan)
    {
        if (!plan.Job.Sites.Capacity.IsGiven)
            return null;
        return "No station serves more than its capacity, so an area's station is not always its nearest.";
    }

    private static string Files(Plan plan)
    {
        var names = string.Join(", ", plan.Run.Inputs.Select(input => Path.GetFileName(input.Path)));
        return $"Files read: {names}. Every option is recorded in summary.json.";
    }

    private static string NameOf(InputFile file) => Path.GetFileName(file.Path);
}
