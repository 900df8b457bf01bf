using SpatialPMedian.Response;
using SpatialPMedian.Response.Fitting;

namespace SpatialPMedian.Tests.Response;

public class FitTests
{
    private const int Calls = 10_000;

    /// <summary>The standard deviation of the logarithm of recorded over true minutes.</summary>
    private const double Spread = 0.3;

    /// <summary>The standard normal's 90th percentile.</summary>
    private const double Ninetieth = 1.281552;

    private static readonly Dictionary<string, Func<double, double>> Curves = new()
    {
        ["plain"] = trip => 2 + 1.2 * Math.Sqrt(trip) + 0.5 * trip,
        ["steepening"] = trip => 3 + 0.15 * trip * trip,
        ["levelling"] = trip => 2 + 1.5 * Math.Min(trip, 3) + 0.2 * trip,
    };

    private static readonly Dictionary<string, Func<TimedCall, Random, TimedCall>> Faults = new()
    {
        ["none"] = (trip, _) => trip,
        ["any time"] = (trip, random) => trip with { Recorded = 60 * random.NextDouble() },
        ["late stamp"] = (trip, random) => trip with { Recorded = 20 + 40 * random.NextDouble() },
        ["five times"] = (trip, _) => trip with { Recorded = Math.Min(60, 5 * trip.Recorded) },
        ["far away"] = (trip, random) => trip with { Modelled = 15 + 500 * random.NextDouble() },
    };

    [Theory]
    [InlineData("plain", "none")]
    [InlineData("plain", "any time")]
    [InlineData("plain", "late stamp")]
    [InlineData("plain", "five times")]
    [InlineData("plain", "far away")]
    [InlineData("steepening", "none")]
    [InlineData("steepening", "late stamp")]
    [InlineData("levelling", "none")]
    [InlineData("levelling", "late stamp")]
    public void A_known_curve_and_scatter_are_recovered_with_a_twentieth_of_the_rows_wild(string curve, string fault)
    {
        var random = new Random(7);
        var truth = Curves[curve];
        var trips = Made(truth, random).Select(trip => trip.Call % 20 == 0 ? Faults[fault](trip, random) : trip);

        var fit = Fit.Of(Screening.Of([.. trips], longestMinutes: 60).Kept, stepMinutes: 0);

        foreach (var modelled in new[] { 1.0, 2.5, 4, 6 })
        {
            var expected = fit.Curve.Expected(modelled);
            var median = truth(modelled) * Math.Exp(-Spread * Spread / 2);
            Assert.InRange(expected / truth(modelled), 0.96, 1.04);
            Assert.InRange(fit.Scatter.ChanceWithin(expected, median), 0.45, 0.55);
            Assert.InRange(fit.Scatter.ChanceWithin(expected, median * Math.Exp(Spread * Ninetieth)), 0.87, 0.93);
        }
    }

    [Fact]
    public void Slow_calls_that_thin_out_steadily_count_towards_the_mean()
    {
        var random = new Random(3);
        // Pareto's law with an exponent of 3: one call in 64 takes over four times the least.
        var trips = Enumerable
            .Range(0, Calls)
            .Select(call => new TimedCall(call, 5 * random.NextDouble(), 3 / Math.Cbrt(random.NextDouble())))
            .Where(trip => trip.Recorded <= 60)
            .ToArray();

        Assert.Equal(0, Screening.Of(trips, longestMinutes: 60).WildCount);
    }

    [Fact]
    public void Whole_minutes_stand_for_the_half_minute_on_either_side()
    {
        var trips = Enumerable.Range(0, 1000).Select(call => new TimedCall(call, 2, call < 500 ? 4 : 8)).ToArray();

        var fit = Fit.Of(TimedCall.ByDistance(trips), stepMinutes: 1);

        Assert.Equal(0.75, fit.Scatter.ChanceWithin(fit.Curve.Expected(2), 8), 0.01);
        Assert.Equal(1, fit.Scatter.ChanceWithin(fit.Curve.Expected(2), 8.5), 0.01);
    }

    [Theory]
    [InlineData(-0.3)]
    [InlineData(0)]
    [InlineData(1)]
    public void A_longer_trip_is_always_slower_and_never_likelier_to_be_in_time(double slope)
    {
        var fit = Fit.Of(TimedCall.ByDistance([.. Made(trip => 5 + slope * trip, new Random(5))]), stepMinutes: 0);

        var minutes = Enumerable.Range(0, 2000).Select(step => fit.Curve.Expected(step / 100.0)).ToList();
        var chances = minutes.ConvertAll(expected => fit.Scatter.ChanceWithin(expected, 6));
        Assert.All(minutes.Zip(minutes.Skip(1)), pair => Assert.True(pair.First < pair.Second));
        Assert.All(chances.Zip(chances.Skip(1)), pair => Assert.True(pair.First >= pair.Second));
    }

    [Fact]
    public void Past_the_records_the_curve_goes_on_at_the_modelled_rate()
    {
        var curve = new Curve([0, 2, 4], [3, 5, 6]);

        Assert.Equal([3, 4, 5.5, 16], new[] { 0.0, 1, 3, 14 }.Select(curve.Expected));
        Assert.Equal([0, 1, 3, 14], new[] { 2, 4, 5.5, 16 }.Select(curve.Modelled));
    }

    [Fact]
    public void The_percentile_of_a_region_comes_from_the_scatter()
    {
        // Times are even from half to one and a half of the expected: 2 to 6, and 4 to 12.
        var response = new ResponseModel(new([0], [0]), new(1, [0, 1], [-0.5, 0.5]));
        WeightedTrip[] trips = [new(Demand: 3, Minutes: 4), new(Demand: 1, Minutes: 8)];

        Assert.Equal(3 * 0.75 + 0.125, response.DemandWithin(trips, 5), 1e-9);
        Assert.Equal(8.8, response.Percentile(trips, 0.9), 1e-4);
    }

    private static IEnumerable<TimedCall> Made(Func<double, double> truth, Random random)
    {
        for (var call = 0; call < Calls; call++)
        {
            var modelled = double.Hypot(5 * random.NextDouble(), 5 * random.NextDouble());
            var normal = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
            yield return new(call, modelled, truth(modelled) * Math.Exp(Spread * normal - Spread * Spread / 2));
        }
    }
}
