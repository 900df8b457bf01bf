using SpatialPMedian.Scenarios;

namespace SpatialPMedian.Settings;

/// <summary>Turns a scenario's options into each step's settings. This is where defaults are filled in.</summary>
internal static class Opening
{
    public static AreaSettings Areas(Scenario scenario)
    {
        var hasOwnDemand = scenario.DemandTable is null && scenario.DemandPoints is null;
        return new(scenario.Areas!)
        {
            DemandField = hasOwnDemand ? scenario.Demand : null,
            DistrictField = scenario.DistrictField,
            AmountFields =
            [
                scenario.Demand,
                scenario.SpeedField,
                scenario.CapacityField,
                scenario.TurnoutField,
                scenario.TargetField,
            ],
        };
    }

    public static DemandSettings Demand(Scenario scenario) =>
        new()
        {
            Field = scenario.Demand,
            IsEqual = scenario.EqualDemand,
            Table = scenario.DemandTable,
            Points = scenario.DemandPoints,
            CountsMissingAsZero = scenario.MissingDemand == MissingDemand.Zero,
        };

    public static SiteSettings Sites(Scenario scenario) =>
        new()
        {
            Existing = scenario.Existing,
            Candidates = scenario.Candidates,
            TurnoutMinutes = new(scenario.TurnoutField, scenario.Turnout),
            Capacity = new(scenario.CapacityField, scenario.Capacity),
            VehiclesField = scenario.VehiclesField,
        };

    public static TravelSettings Travel(Scenario scenario) =>
        new(Routes(scenario))
        {
            SpeedKmh = scenario.Speed ?? Defaults.SpeedKmh,
            SpeedField = scenario.SpeedField,
            CountsWithinArea = scenario.WithinArea,
            OptionNeedingBoundaries =
                scenario.Travel == TravelMode.Adjacency
                    ? "travel adjacency"
                    : FirstGiven(scenario, "snap", "contiguity", "islands", "links", "within-area"),
        };

    /// <summary>Null where no records are given.</summary>
    public static IncidentSettings? Incidents(Scenario scenario)
    {
        if (scenario.Incidents is not { } file)
            return null;

        return new(file)
        {
            Minutes = scenario.IncidentsMinutes,
            Seconds = scenario.IncidentsSeconds,
            Start = scenario.IncidentsStart,
            Arrived = scenario.IncidentsArrived,
            Cleared = scenario.IncidentsCleared,
            Call = scenario.IncidentsCall,
            Dates = scenario.IncidentsDates,
        };
    }

    public static StationRules Stations(Scenario scenario) =>
        new()
        {
            Total = scenario.Stations,
            Add = scenario.Add,
            DemandPerStation = scenario.DemandPerStation,
            MostMoved = scenario.Move,
            Keep = scenario.Keep,
            Exclude = scenario.Exclude,
        };

    public static AimSettings Aim(Scenario scenario)
    {
        var objective = scenario.Objective ?? Objective.Median;

        // All of the demand is every area, unless times scatter.
        var isEveryArea = scenario.Share == 100 && scenario.Calibration is null && objective == Objective.Fewest;
        var share = isEveryArea ? null : scenario.Share;

        // The fewest stations for every area are to meet the only time that the planner named, not a default.
        var target =
            objective == Objective.Fewest && share is null ? scenario.Target ?? scenario.MaxMinutes : scenario.Target;
        return new(objective, target ?? Defaults.TargetMinutes, scenario.MaxMinutes)
        {
            TargetField = scenario.TargetField,
            SharePercent = share,
        };
    }

    public static SearchSettings Search(Scenario scenario) =>
        new(scenario.Method ?? Method.Auto)
        {
            Start = scenario.Start,
            GapPercent = scenario.Gap ?? 0,
            TimeLimitSeconds = scenario.TimeLimit,
            Seed = scenario.Seed ?? Defaults.Seed,
        };

    public static OutputSettings Output(Scenario scenario) =>
        new(scenario.Out ?? Defaults.Out, scenario.Format ?? LayerFormat.GeoJson, scenario.Strict)
        {
            ZoneField = scenario.Zone,
        };

    private static RouteSettings Routes(Scenario scenario)
    {
        if (scenario.Matrix is { } matrix)
        {
            return new MatrixSettings(matrix)
            {
                Columns = scenario.MatrixColumns,
                Unit = scenario.MatrixUnit,
                Rows = scenario.MatrixRows,
                AreAreasFiltered = scenario.Areas!.Where.Count > 0,
                AreCandidatesFiltered = scenario.Candidates?.Where.Count > 0,
            };
        }

        if (scenario.Roads is { } roads)
        {
            var lineOptions = Options.All.Where(option => option.Parent == "roads").Select(option => option.Name);
            return new RoadSettings(roads)
            {
                SpeedField = scenario.RoadsSpeedField,
                OnewayField = scenario.RoadsOnewayField,
                SpeedUnit = scenario.RoadsSpeedUnit,
                LevelFields = scenario.RoadsLevelFields,
                SnapMetres = scenario.RoadsSnap,
                Profile = scenario.RoadsProfile,
                OptionNeedingLines = FirstGiven(scenario, [.. lineOptions]),
            };
        }

        if (scenario.Travel == TravelMode.Direct)
            return new DirectSettings();

        return new AdjacencySettings(
            scenario.Snap ?? Defaults.SnapMetres,
            scenario.Contiguity ?? Contiguity.Rook,
            scenario.Islands ?? Islands.Bridge,
            scenario.Links
        );
    }

    private static string? FirstGiven(Scenario scenario, params string[] names) => Array.Find(names, scenario.IsSet);
}
