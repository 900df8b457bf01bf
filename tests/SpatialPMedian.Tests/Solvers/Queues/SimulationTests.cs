using SpatialPMedian.Solvers.Queues;

namespace SpatialPMedian.Tests.Solvers.Queues;

public class SimulationTests
{
    private static readonly City LarsonsLosing = City.InOrders([0.45, 0.30, 0.45], ["123", "231", "321"], false);

    private static readonly City LarsonsWaiting = City.InOrders(
        [0.50, 0.25, 0.35, 0.40],
        ["123", "132", "213", "312"],
        callsWait: true
    );

    [Fact]
    public void One_station_loses_the_share_of_Erlangs_loss_formula()
    {
        var figures = City.InOrders([1.5], ["1"], callsWait: false).Simulation(400_000).Measure([3]);

        Assert.Equal(0.1343, figures.AllBusyShare, 2 * figures.OnTimeShare.Margin);
        Assert.Equal(1 - figures.AllBusyShare, figures.OnTimeShare.Value, 1e-12);
        Assert.Equal(1, figures.MeanMinutes.Value);
    }

    [Fact]
    public void One_station_keeps_calls_waiting_as_Erlangs_delay_formula_says()
    {
        var figures = City.InOrders([1.5], ["1"], callsWait: true).Simulation(400_000).Measure([3]);

        Assert.Equal(0.2368, figures.AllBusyShare, 2 * figures.OnTimeShare.Margin);
        Assert.Equal(0.1579 * City.JobMinutes, figures.MeanMinutes.Value, 2 * figures.MeanMinutes.Margin);
        Assert.InRange(figures.MeanMinutes.Margin / City.JobMinutes, 0.001, 0.006);
    }

    [Theory]
    [InlineData(false, 0.3548, 0.3650, 0.3724)]
    [InlineData(true, 0.5574, 0.4734, 0.4693)]
    public void Larsons_three_units_are_as_busy_as_he_found(bool callsWait, double first, double second, double third)
    {
        var city = callsWait ? LarsonsWaiting : LarsonsLosing;
        var exact = new ExactQueue(city, [1, 1, 1]);
        var figures = city.Simulation(600_000).Measure([1, 1, 1]);

        double[] published = [first, second, third];
        for (var unit = 0; unit < 3; unit++)
        {
            Assert.Equal(published[unit], exact.BusyAt(unit), 0.00006);
            Assert.Equal(published[unit], figures.BusyShares[unit], 0.003);
        }
    }

    [Theory]
    [InlineData(1, true, new[] { 1, 1, 1, 1, 1 })]
    [InlineData(2, false, new[] { 1, 1, 1, 1, 1 })]
    [InlineData(3, true, new[] { 3, 0, 1, 2, 0 })]
    [InlineData(4, false, new[] { 0, 4, 1, 0, 2 })]
    public void Every_figure_agrees_with_the_exact_solution(int seed, bool callsWait, int[] fleet)
    {
        var city = City.Random(seed, pointCount: 12, fleet.Length, load: 0.55 * fleet.Sum(), callsWait);
        var exact = new ExactQueue(city, fleet);
        var figures = city.Simulation(400_000, seed).Measure(fleet);

        Assert.Equal(exact.MeanMinutes, figures.MeanMinutes.Value, 2 * figures.MeanMinutes.Margin);
        Assert.Equal(exact.OnTime, figures.OnTimeShare.Value, 2 * figures.OnTimeShare.Margin);
        Assert.Equal(exact.AllBusy, figures.AllBusyShare, 0.005);
        Assert.Equal(exact.NotNearest, figures.NotNearestShare, 0.005);
        Assert.InRange(exact.ShareWithin(figures.P90Minutes) / exact.Answered, 0.895, 1);
        Assert.InRange(exact.ShareWithin(figures.P90Minutes * (1 - 1e-9)) / exact.Answered, 0, 0.905);
        for (var site = 0; site < fleet.Length; site++)
        {
            Assert.Equal(exact.BusyAt(site), figures.BusyShares[site], 0.005);
            Assert.Equal(exact.CallsAt(site), figures.CallShares[site], 0.003);
        }
    }

    [Fact]
    public void The_margins_cover_the_truth_about_19_times_in_20()
    {
        const int Cities = 150;
        int[] fleet = [1, 2, 1];
        var covered = 0;
        for (var seed = 0; seed < Cities; seed++)
        {
            var city = City.Random(seed, pointCount: 6, fleet.Length, load: 2, callsWait: seed % 2 == 0);
            var exact = new ExactQueue(city, fleet);
            var figures = city.Simulation(30_000, seed).Try(fleet);
            covered += Math.Abs(figures.MeanMinutes.Value - exact.MeanMinutes) <= figures.MeanMinutes.Margin ? 1 : 0;
            covered += Math.Abs(figures.OnTimeShare.Value - exact.OnTime) <= figures.OnTimeShare.Margin ? 1 : 0;
        }

        Assert.InRange(covered / (2.0 * Cities), 0.91, 0.985);
    }

    [Fact]
    public void A_vehicle_is_busy_on_its_way_as_well()
    {
        // Pollaczek and Khinchine's formula, for a service of 10 minutes and then an exponential 20.
        const double Rate = 1 / 60.0;
        const double MeanSquare = 30 * 30 + 20 * 20;
        var city = new City(
            [
                [10],
            ],
            [20 * Rate],
            TargetMinutes: 10,
            CallsWait: true
        );

        var figures = city.Simulation(400_000, jobMinutes: 20).Measure([1]);

        Assert.Equal(0.5, figures.BusyShares[0], 0.004);
        Assert.Equal(10 + Rate * MeanSquare / (2 * 0.5), figures.MeanMinutes.Value, 2 * figures.MeanMinutes.Margin);
    }

    [Fact]
    public void Threads_change_nothing_and_the_seed_does()
    {
        var city = City.Random(5, pointCount: 30, siteCount: 4, load: 3, callsWait: true);
        FleetFigures Run(int threads, int seed) => city.Simulation(20_000, seed, threads, 40).Measure([2, 1, 2, 2]);

        Assert.Equivalent(Run(threads: 1, seed: 1), Run(threads: 3, seed: 1), strict: true);
        Assert.NotEqual(Run(threads: 1, seed: 1).MeanMinutes, Run(threads: 1, seed: 2).MeanMinutes);
    }

    [Fact]
    public void Every_fleet_meets_the_same_calls()
    {
        var simulation = City.Random(6, pointCount: 30, siteCount: 3, load: 2, callsWait: false).Simulation(20_000);
        IEnumerable<int> CallsByPoint(int[] fleet) => simulation.Try(fleet).Points.Select(point => point.Calls);

        Assert.Equal(CallsByPoint([1, 0, 0]), CallsByPoint([2, 3, 4]));
    }

    [Fact]
    public void Calls_that_no_station_reaches_are_late_and_keep_nobody_busy()
    {
        var city = new City(
            [
                [1],
                [double.PositiveInfinity],
            ],
            [0.3, 0.9],
            TargetMinutes: 1e12,
            CallsWait: true
        );

        var figures = city.Simulation(100_000).Measure([1]);

        Assert.Equal(0.75, figures.UnreachedShare, 0.005);
        Assert.Equal(0.25, figures.OnTimeShare.Value, 0.005);
        Assert.Equal(0.3, figures.BusyShares[0], 0.01);
    }

    [Theory]
    [InlineData(3.0, 0, false)]
    [InlineData(2.9, 0, true)]
    [InlineData(2.9, 5, false)]
    public void A_fleet_keeps_up_only_if_it_outpaces_the_jobs_and_trips(double load, double trip, bool keepsUp)
    {
        var simulation = new City(
            [
                [trip],
            ],
            [load],
            TargetMinutes: 8,
            CallsWait: true
        ).Simulation(20_000, jobMinutes: 55);

        Assert.Equal(keepsUp, simulation.Measure([3]) is not null);
        Assert.NotNull((simulation with { CallsWait = false }).Measure([3]));
    }

    [Fact]
    public void An_overloaded_island_is_seen_although_the_fleet_as_a_whole_is_idle()
    {
        const double None = double.PositiveInfinity;
        var simulation = new City(
            [
                [1, None],
                [None, 1],
            ],
            [1, 1.2],
            8,
            CallsWait: true
        ).Simulation(100_000);

        Assert.Null(simulation.Measure([20, 1]));
        Assert.NotNull(simulation.Measure([2, 2]));
    }

    [Fact]
    public void A_wide_region_keeps_up_if_it_never_meets_the_queue_that_it_could_not_clear()
    {
        // Two towns, ten job times apart.
        var simulation = new City(
            [
                [0, 600],
                [600, 0],
            ],
            [5, 5],
            8,
            CallsWait: true
        ).Simulation(40_000, jobMinutes: 60);

        Assert.Equal(0, simulation.Measure([22, 22]).AllBusyShare);
        Assert.Null(simulation.Measure([7, 7]));
    }

    [Fact]
    public void Anchoring_gives_todays_fleet_the_recorded_figures_and_a_larger_one_better_ones()
    {
        // Recorded times lie evenly between half and one and a half times the expected ones.
        var spread = new Spread(
            (expected, limit) => Math.Clamp(limit / expected - 0.5, 0, 1),
            (expected, share) => expected * (0.5 + share)
        );
        var city = new City(
            [
                [4, 9],
                [10, 4],
            ],
            [0.4, 0.4],
            TargetMinutes: 5,
            CallsWait: true
        );
        var plain = city.Simulation(60_000, jobMinutes: 20) with { Timing = new(5) { Spread = spread } };
        int[] today = [2, 2];

        var anchored = plain with { Timing = Anchoring.Find(plain, today, new(4, 0.75, 5.6)) };

        var figures = anchored.Measure(today);
        Assert.InRange(plain.Measure(today).MeanMinutes.Value, 4.4, 6);
        Assert.Equal(4, figures.MeanMinutes.Value, 0.002);
        Assert.Equal(0.75, figures.OnTimeShare.Value, 0.003);
        Assert.Equal(5.6, figures.P90Minutes, 1e-9);
        Assert.InRange(anchored.Measure([5, 5]).MeanMinutes.Value, 3, 3.6);
    }
}
