using SpatialPMedian.Tests.Travel;
using static SpatialPMedian.Tests.Support.Made;

namespace SpatialPMedian.Tests.Input;

/// <summary>Files that could be read without a hitch as something that they don't say.</summary>
public class MisreadingTests : RoadDesk
{
    [Theory]
    [InlineData("−76.147", ',', -76.147)]
    [InlineData("−76.1475", ',', -76.1475)]
    [InlineData("−76,1475", ';', -76.1475)]
    public void A_typographic_minus_reads_as_a_plain_one(string longitude, char delimiter, double expected)
    {
        var file = Write("a.csv", string.Join(delimiter, "id", "lon", "lat\nA", longitude, "43"));

        var plan = Planner.Solve(
            new()
            {
                Areas = file,
                EqualDemand = true,
                Stations = 1,
            }
        );

        Assert.Equal(expected, plan.Stations[0].Longitude);
    }

    [Fact]
    public void A_row_of_units_leaves_the_areas_their_ids()
    {
        Write("a.csv", "id,pop,lon,lat\n,,,-\n7,10,30,0.01\n9,20,30.01,0.01\n");
        Solve("solve ~a.csv -p 1");
        Assert.Equal(["9"], StationIds);
    }

    [Theory]
    [InlineData("t", "f", "f", "")]
    [InlineData("t", "t", "", "")]
    public void One_way_marks_that_may_be_true_and_false_are_refused_though_some_are_blank(params string[] marks)
    {
        var roads = Lines([
            .. marks.Select((oneway, k) => Feature(Line(500 * k, 0, 500 * (k + 1), 0), new { oneway })),
        ]);
        Trip(roads, (0, 0), (2000, 0), "--roads-oneway-field oneway").Refused(2, "true and false");
    }

    [Fact]
    public void Letters_among_mostly_blank_marks_are_directions()
    {
        string[] marks = ["F", "", "", "T"];
        var roads = Lines([
            .. marks.Select((oneway, k) => Feature(Line(500 * k, 0, 500 * (k + 1), 0), new { oneway })),
        ]);
        Assert.Equal(1.5, Minutes(roads, (0, 0), (1500, 0), "--roads-oneway-field oneway"));
    }

    [Fact]
    public void A_profile_with_two_speeds_for_one_class_is_refused()
    {
        Write("roads.osm", "<osm version='0.6'/>");
        Write("kmh.csv", "highway,kmh\nprimary,70\nPrimary,40\n");
        Trip("roads.osm", (0, 0), (1000, 0), "--roads-profile ~kmh.csv")
            .Refused(2, "line 3", "second, different speed");
    }

    [Theory]
    [InlineData("id,pop,x,y")]
    [InlineData("id,weight,east,north")]
    [InlineData("x,y,w,id")]
    public void Points_whose_columns_are_out_of_order_must_name_them_all(string header)
    {
        Write("p.csv", $"{header}\n1,2,3,4\n2,5,6,7\n");
        Run("instance ~p.csv --input-format points -p 1").Refused(2, "not in the order");
    }
}
