namespace SpatialPMedian.Travel.Roads.Osm;

/// <summary>The most that a road's state allows, in km/h. The figures are those of OSRM's car profile.</summary>
internal static class Surfaces
{
    private const double Any = double.PositiveInfinity;

    public static double MostKmh(Tags tags) =>
        Math.Min(BySurface(tags["surface"]), Math.Min(ByGrade(tags["tracktype"]), BySmoothness(tags["smoothness"])));

    private static double BySurface(string? surface) =>
        surface switch
        {
            "cement" or "compacted" or "fine_gravel" => 80,
            "paving_stones" or "metal" or "bricks" => 60,
            "unpaved" or "gravel" or "pebblestone" or "ground" or "dirt" or "grass" or "grass_paver" => 40,
            "wood" or "sett" or "tartan" => 40,
            "cobblestone" or "unhewn_cobblestone" or "clay" or "snow" => 30,
            "earth" or "stone" or "rocky" or "sand" or "ice" => 20,
            "laterite" => 15,
            "mud" => 10,
            _ => Any,
        };

    private static double ByGrade(string? grade) =>
        grade switch
        {
            "grade1" => 60,
            "grade2" => 40,
            "grade3" => 30,
            "grade4" => 25,
            "grade5" => 20,
            _ => Any,
        };

    private static double BySmoothness(string? smoothness) =>
        smoothness switch
        {
            "intermediate" => 80,
            "bad" => 40,
            "very_bad" => 20,
            "horrible" => 10,
            "very_horrible" => 5,
            "impassable" => 0,
            _ => Any,
        };
}
