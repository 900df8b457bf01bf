using static SpatialPMedian.Tests.Support.Made;

namespace SpatialPMedian.Tests.Regions;

public class JoinTests : Desk
{
    private const string Joined = "solve ~a.json --demand-table ~t.csv --demand calls -p 1";

    /// <summary>Squares in a row. Each row of the text is one's values, and the first names the fields.</summary>
    internal static string Squares(string table)
    {
        var rows = table.Split('|').Select(row => row.Split(';')).ToList();
        object Value(string text) => int.TryParse(text, out var number) && $"{number}" == text ? number : text;
        return Collection(
            rows.Skip(1).Select((row, k) => Feature(Box(1000 * k, 0), rows[0].Zip(row.Select(Value)).ToDictionary()))
        );
    }

    private void Files(string areas, string table)
    {
        Write("a.json", Squares(areas));
        Write("t.csv", table.Replace('|', '\n'));
    }

    // In each, the areas from west to east have 10, 20 and 30 calls.
    [Theory]
    [InlineData("OBJECTID;WARD|1;3|2;1|3;2", "OBJECTID;WARD;calls|1;1;20|2;2;30|3;3;10", "")]
    [InlineData("FID;wijknr|0;3|1;1|2;2", "Wijk;calls|1;20|2;30|3;10", "--demand-key Wijk")]
    [InlineData("cartodb_id;ward_no|1;3|2;1|3;2", "_id;Ward Number;calls|1;1;20|2;2;30|3;3;10", "")]
    [InlineData("ID;WARD|1;3|2;1|3;2", "WARD;calls|1;20|2;30|3;10", "")]
    [InlineData("id;code|1;E03|2;E01|3;E02", "id;area;calls|1;E01;20|2;E02;30|3;E03;10", "")]
    [InlineData("id;code|1;E03|2;E01|3;E02", "rank;code;calls|1;E01;20|2;E02;30|3;E03;10", "")]
    [InlineData("ID;WARD;nm|1;3;Ash|2;1;Elm|3;2;Oak", "Ward No;title;calls|1;Elm;20|2;Oaks;30|3;Ash;10", "")]
    [InlineData("code;old|N1;A1|N2;A2|N3;A3", "code;calls|A1;10|A2;20|A3;30", "")]
    [InlineData("GEOID|01001|01003|01005", "GEO_ID;calls|0500000US01001;10|0500000US01003;20|0500000US01005;30", "")]
    [InlineData("GEO_ID|860Z200US01001|860Z200US01003|860Z200US01005", "zip;calls|1001;10|1003;20|1005;30", "")]
    [InlineData("code|2000|2001|2002", "k;calls|POA2000;10|POA2001;20|POA2002;30|SAL2000;7", "--demand-key k")]
    [InlineData("statcode|GM0014|GM0034|GM0037", "gemeente;calls|14;10|34;20|37;30", "")]
    [InlineData("code|E01|E02|E03", "area;calls|E01 : Ash 1A;10|E02 : Elm;20|E03 : Oak;30", "")]
    [InlineData("kod|0114|0115|0117", "region;calls|0114 Väsby;10|0115 Vallentuna;20|0117 Österåker;30", "")]
    [InlineData("code|101|102|103", "area;calls|Ash (101);10|Elm (102);20|Oak (103);30", "")]
    [InlineData("ward|1|2|3", "ward;calls|Ward 3;30|Ward 1;10|Ward 2;20", "")]
    [InlineData("code|01011|11001|11002", "dep;com;calls|1;11;10|11;1;20|11;2;30", "--demand-key dep,com")]
    [InlineData(
        "GEOID|06001000100|06001010200|06013000100",
        "state;county;tract;calls|6;1;100;10|6;1;10200;20|6;13;100;30",
        "--demand-key state,county,tract"
    )]
    [InlineData("dep;com|01;011|11;001|11;002", "code;calls|01011;10|11001;20|11002;30", "--id dep,com")]
    [InlineData(
        "county;state|Lake;Ohio|Lake;Utah|Pike;Ohio",
        "county;state;calls|Pike;Ohio;30|Lake;Utah;20|Lake;Ohio;10",
        "--id county,state --demand-key county,state"
    )]
    public void Each_area_gets_its_own_row(string areas, string table, string options)
    {
        Files(areas, table);
        Solve($"{Joined} {options}");
        Assert.Equal([10, 20, 30], AreaValues("demand").Values);
    }

    [Theory]
    [InlineData("ID;WARD|1;3|2;1|3;2", "Ward Number;calls|1;20|2;30|3;10")]
    [InlineData("ID;WARD|1;3|2;1|3;2", "ID;Ward Number;calls|1;1;20|2;2;30|3;3;10")]
    [InlineData("ward;name|1;Ash|2;Elm|3;Oak", "ward;name;calls|1;Oak;30|2;Ash;10|3;Elm;20")]
    public void Two_joins_that_differ_are_asked_about_and_either_answer_works(string areas, string table)
    {
        Files(areas, table);
        var asked = Run(Joined);
        asked.Refused(2, "two ways");

        var answers = asked.Error.Split('\n').Where(line => line.Contains("  --id"));
        var plans = answers.Select(answer =>
        {
            Solve($"{Joined} {answer.Replace('"', '\'')}");
            return string.Join(',', AreaValues("demand").Values);
        });
        Assert.Single(plans.ToList(), "10,20,30");
    }

    [Fact]
    public void A_join_on_a_row_number_alone_is_warned_of_until_it_is_asked_for()
    {
        Files("OBJECTID;name|1;Ash|2;Elm|3;Oak", "ward;calls|1;10|2;20|3;30");
        Run($"{Joined} --demand-key ward --strict").Refused(2, "row-number-join", "--id OBJECTID");
        Solve($"{Joined} --demand-key ward --id OBJECTID --strict");
    }

    [Fact]
    public void A_row_number_that_was_asked_for_is_warned_of_where_another_field_says_otherwise()
    {
        Files("OBJECTID;WARD_NO|1;3|2;1|3;2", "ward;calls|1;20|2;30|3;10");
        Run($"{Joined} --id OBJECTID --demand-key ward --strict").Refused(2, "row-number-join", "--id WARD_NO");
    }

    [Fact]
    public void Codes_with_different_prefixes_are_different_places()
    {
        Files("code|E0101|E0102|E0103", "code;calls|W0101;10|W0102;20|W0103;30");
        Run(Joined).Refused(2, "E0101", "W0101");
    }

    [Fact]
    public void A_table_with_a_column_for_each_area_is_named_as_such()
    {
        Files("name|Ash|Elm|Oak", "figure;Ash;Elm;Oak|homes;1;2;3|calls;10;20;30");
        Run(Joined).Refused(2, "a column for each area (Ash, Elm, Oak)");
    }
}
