using SpatialPMedian.Travel.Roads.Osm;

namespace SpatialPMedian.Tests.Travel;

public class OsmTagTests
{
    private static Tags Parse(string text) =>
        new([.. text.Split(',').Select(tag => tag.Split('=')).Select(tag => KeyValuePair.Create(tag[0], tag[1]))]);

    [Theory]
    [InlineData("highway=residential", 30, 30)]
    [InlineData("highway=primary,maxspeed=50 mph", 80.4672, 80.4672)]
    [InlineData("highway=primary,maxspeed=none,maxspeed:backward=70", 60, 70)]
    [InlineData("highway=motorway", 100, 0)]
    [InlineData("highway=motorway,oneway=no", 100, 100)]
    [InlineData("highway=tertiary,junction=roundabout", 40, 0)]
    [InlineData("highway=tertiary,oneway=-1", 0, 40)]
    [InlineData("highway=tertiary,oneway=yes,oneway:emergency=no", 40, 40)]
    [InlineData("highway=service,access=private", 15, 15)]
    [InlineData("highway=service,access=no,emergency=yes", 15, 15)]
    [InlineData("highway=tertiary,access=no,psv=yes", 40, 40)]
    [InlineData("highway=footway,emergency=designated", 15, 15)]
    [InlineData("route=ferry,motor_vehicle=yes", 15, 15)]
    [InlineData("route=ferry,foot=yes", 0, 0)]
    [InlineData("highway=footway", 0, 0)]
    [InlineData("highway=construction,emergency=yes", 0, 0)]
    [InlineData("highway=service,access=no", 0, 0)]
    [InlineData("highway=primary,emergency=no", 0, 0)]
    [InlineData("highway=primary,oneway=reversible", 0, 0)]
    [InlineData("highway=track,maxspeed=100", 15, 15)]
    [InlineData("highway=track,maxspeed=10", 10, 10)]
    [InlineData("highway=primary,maxspeed=100,surface=gravel", 40, 40)]
    [InlineData("highway=primary,tracktype=grade4", 25, 25)]
    [InlineData("highway=primary,smoothness=horrible", 10, 10)]
    [InlineData("highway=primary,maxspeed=DE:zone30", 30, 30)]
    [InlineData("highway=primary,impassable=yes", 0, 0)]
    [InlineData("highway=primary,status=impassable", 0, 0)]
    [InlineData("highway=primary,construction=yes", 0, 0)]
    [InlineData("highway=primary,construction=minor", 60, 60)]
    [InlineData("highway=primary,maxheight=2.2 m", 0, 0)]
    [InlineData("highway=primary,maxheight=7'6\"", 0, 0)]
    [InlineData("highway=primary,maxheight=13'6\"", 60, 60)]
    [InlineData("highway=primary,maxheight=default", 60, 60)]
    [InlineData("highway=primary,maxheight=2,emergency=yes", 0, 0)]
    [InlineData("highway=primary,maxwidth=1.5", 0, 0)]
    [InlineData("highway=primary,maxwidth=1.5,emergency=yes", 60, 60)]
    [InlineData("highway=primary,maxweight=1500 kg", 0, 0)]
    [InlineData("highway=primary,maxweight=3.5", 60, 60)]
    [InlineData("highway=primary,maxlength=4", 0, 0)]
    [InlineData("highway=primary,motor_vehicle:backward=no", 60, 0)]
    [InlineData("highway=primary,oneway:motor_vehicle=-1", 0, 60)]
    [InlineData("highway=primary,access=no,motorcar=yes", 60, 60)]
    [InlineData("highway=primary,access=yes,vehicle=no", 0, 0)]
    [InlineData("highway=primary,access=emergency,motor_vehicle=no", 60, 60)]
    [InlineData("highway=pedestrian,motor_vehicle=delivery", 15, 15)]
    [InlineData("highway=pedestrian,access=yes", 15, 15)]
    [InlineData("highway=path,access=forestry;emergency", 15, 15)]
    [InlineData("highway=footway,access=permissive", 0, 0)]
    [InlineData("highway=steps,motor_vehicle=yes", 0, 0)]
    [InlineData("route=ferry,hgv=yes", 15, 15)]
    [InlineData("route=ferry,access=yes,motor_vehicle=no", 0, 0)]
    [InlineData("route=shuttle_train", 15, 15)]
    public void Tags_give_the_speeds_of_an_emergency_vehicle(string tags, double forward, double backward)
    {
        var driving = WayRules.Of(Parse(tags), RoadProfile.Default) ?? default;
        Assert.Equal((forward, backward), (Math.Round(driving.ForwardKmh, 4), Math.Round(driving.BackwardKmh, 4)));
    }

    [Theory]
    [InlineData("barrier=bollard", true)]
    [InlineData("barrier=bollard,bollard=removable,motor_vehicle=no", false)]
    [InlineData("barrier=bollard,access=emergency", false)]
    [InlineData("barrier=bollard,motor_vehicle=emergency", false)]
    [InlineData("barrier=block,access=yes", false)]
    [InlineData("barrier=bollard,maxwidth=2.4", false)]
    [InlineData("barrier=kissing_gate,access=yes", true)]
    [InlineData("barrier=bus_trap,psv=yes", true)]
    [InlineData("barrier=chain", true)]
    [InlineData("barrier=yes", true)]
    [InlineData("barrier=gate,access=private", false)]
    [InlineData("barrier=gate,access=no", true)]
    [InlineData("barrier=gate,access=no,emergency=yes", false)]
    [InlineData("barrier=lift_gate,emergency=no", true)]
    [InlineData("barrier=cattle_grid", false)]
    [InlineData("barrier=kerb,kerb=lowered", false)]
    [InlineData("barrier=kerb,kerb=raised", true)]
    [InlineData("barrier=height_restrictor,maxheight=2.1", true)]
    [InlineData("barrier=height_restrictor,maxheight=4", false)]
    [InlineData("highway=traffic_signals", false)]
    public void A_barrier_stops_a_crew_unless_it_is_known_to_let_one_through(string tags, bool blocks) =>
        Assert.Equal(blocks, Barriers.Blocks(Parse(tags)));
}
