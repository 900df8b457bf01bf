namespace SpatialPMedian.Tests.Cli;

public class CatalogueTests
{
    [Fact]
    public void Every_option_has_what_a_form_needs()
    {
        var catalogue = JsonNode.Parse(Desk.Pmedian("--catalogue").Succeeded().Out);
        var options = catalogue["commands"].AsArray().SelectMany(command => command["options"].AsArray()).ToList();

        Assert.Contains(options, option => (string)option["label"] == "Today's stations: coordinate system");
        Assert.All(options, option =>
            Assert.True(char.IsUpper(((string)option["label"])[0]), $"{option["name"]} has no label.")
        );
        Assert.All(options.Where(option => (string)option["placeholder"] == "FIELD"), field =>
            Assert.NotEmpty(field["field_of"].AsArray())
        );
        Assert.All(options.Where(option => (string)option["placeholder"] == "FILE"), file =>
            Assert.NotNull(file["contents"])
        );
    }
}
