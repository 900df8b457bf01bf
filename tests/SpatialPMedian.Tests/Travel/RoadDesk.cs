using static SpatialPMedian.Tests.Support.Made;

namespace SpatialPMedian.Tests.Travel;

/// <summary>Times trips on made roads, at a kilometre a minute wherever a road has no speed of its own.</summary>
public abstract class RoadDesk : Desk
{
    protected static Dictionary<string, string> Tags(string text) =>
        text.Split(',', StringSplitOptions.RemoveEmptyEntries)
            .Select(tag => tag.Split('='))
            .ToDictionary(tag => tag[0], tag => tag[1]);

    protected Ran Trip(string roads, (double X, double Y) from, (double X, double Y) to, string options = "")
    {
        Write("a.json", Area("A", Point(to.X, to.Y)));
        Write("s.csv", Sites(("S", from.X, from.Y)));
        return Run($"evaluate ~a.json --existing ~s.csv --roads ~{roads} --speed 60 {options}");
    }

    /// <summary>From a station at one place to an area at another.</summary>
    protected double Minutes(string roads, (double X, double Y) from, (double X, double Y) to, string options = "")
    {
        Trip(roads, from, to, options).Succeeded();
        return Math.Round((double)Summary["max_minutes"], 3);
    }

    protected string Lines(params string[] features) =>
        System.IO.Path.GetFileName(Write("roads.json", Collection(features)));
}
