using static SpatialPMedian.Tests.Regions.JoinTests;
using static SpatialPMedian.Tests.Support.Made;

namespace SpatialPMedian.Tests.Regions;

public class FieldChoiceTests : Desk
{
    [Theory]
    [InlineData("AGS;GEN;EWZ", "AGS", "GEN", "EWZ")]
    [InlineData("INSEE_COM;NOM_COM;P21_POP", "INSEE_COM", "NOM_COM", "P21_POP")]
    [InlineData("Código;Municipio;Población", "Código", "Municipio", "Población")]
    [InlineData("CD_MUN;NM_MUN;população_2022", "CD_MUN", "NM_MUN", "população_2022")]
    [InlineData("kommunkod;kommunnamn;folkmängd", "kommunkod", "kommunnamn", "folkmängd")]
    [InlineData("BU_CODE;BU_NAAM;AANT_INW", "BU_CODE", "BU_NAAM", "AANT_INW")]
    [InlineData("SA2_CODE21;SA2_NAME21;Tot_P_P", "SA2_CODE21", "SA2_NAME21", "Tot_P_P")]
    [InlineData("wardno;wardname;totalwardpopulation", "wardno", "wardname", "totalwardpopulation")]
    public void Solve_and_inspect_know_the_usual_fields(string header, string id, string name, string demand)
    {
        Write("a.json", Squares($"OBJECTID;Cllr_Name;{header}|1;X;801;Ash;10|2;Y;802;Elm;20"));
        Assert.Contains($"--id {id} --name {name} --demand {demand} ", Run("inspect ~a.json").Succeeded().Out);

        Assert.Equal(30, (double)Solve("solve ~a.json -p 1")["total_demand"]);
        Assert.Equal(["801 Ash", "802 Elm"], Layer("assignments").Select(area => $"{area["area_id"]} {area["name"]}"));
    }

    [Fact]
    public void The_name_of_a_larger_area_or_a_person_names_no_ward()
    {
        Write("a.json", Squares("code;LAD22NM;MemberName;pop|A;Bury;X;1|B;Bury;Y;2|C;Bury;Z;3"));
        Assert.DoesNotContain("--name", Run("inspect ~a.json").Succeeded().Out);
    }

    [Theory]
    [InlineData("POP_65|12|35", "")]
    [InlineData("POP_0_4|12|35", "")]
    [InlineData("Pop 18+|12|35", "")]
    [InlineData("POP_18;TOTAL|12;120|35;350", "")]
    [InlineData("POP1519;POP2024;POP2529;POP3034;POP3539|9;9;9;9;9|8;8;8;8;8", "")]
    [InlineData("POP_16;TOTPOP|12;120|35;350", "TOTPOP")]
    [InlineData("POP10;POP20|130;120|360;350", "POP20")]
    [InlineData("pop_1990;pop_2021;pop_2150|1;2;3|4;5;6", "pop_2021")]
    public void A_subgroup_or_a_rival_is_never_taken_without_asking(string table, string likeliest)
    {
        Write("a.json", Squares(table));
        Run("solve ~a.json -p 1").Refused(2, "--demand");
        var suggested = likeliest == "" ? "--equal-demand -p" : $"--demand {likeliest} ";
        Assert.Contains(suggested, Run("inspect ~a.json").Succeeded().Out);
    }

    [Theory]
    [InlineData("POP20;POP_MALE;POP_DENSITY|10;4;900|20;9;800")]
    [InlineData("POP90;POP90_SQMI;POPDEN|10;9000;700|20;8000;600")]
    [InlineData("POP1990;day_pop|10;90|20;80")]
    [InlineData("population;TOT_POP;POP_0_4|10;10;1|20;20;2")]
    public void Parts_rates_and_repeats_of_the_population_are_no_rivals(string table)
    {
        Write("a.json", Squares(table));
        Assert.Equal(30, (double)Solve("solve ~a.json -p 1")["total_demand"]);
    }

    [Theory]
    [InlineData("Flaeche", 25, 300)]
    [InlineData("size", 25, 300)]
    [InlineData("homes", 70, 600)]
    public void Parts_that_differ_only_in_their_own_size_are_counted_once(string field, int small, int total)
    {
        string Part(string shape, int value) =>
            Feature(
                shape,
                new Dictionary<string, object>
                {
                    ["code"] = "C",
                    ["pop"] = 300,
                    [field] = value,
                }
            );

        Write("a.json", Collection(Part(Box(0, 0), 100), Part(Box(1000, 0, 500, 500), small)));
        Assert.Equal(total, (double)Solve("solve ~a.json --id code -p 1")["total_demand"]);
    }

    [Fact]
    public void A_figure_that_is_the_same_on_every_part_of_many_areas_is_a_copy()
    {
        Write("a.json", Squares("code;isle;pop|A;p;10|A;q;10|B;r;20|B;s;20|C;t;30|C;u;30"));
        Assert.Equal(60, (double)Solve("solve ~a.json --id code -p 1")["total_demand"]);
    }

    [Fact]
    public void An_areas_point_is_in_its_largest_part_though_the_centroid_is_on_an_islet()
    {
        var rings = new[] { Ring(0, 0, 2000, 1000), Ring(3000, 400, 1000, 200), Ring(8000, 0, 1000, 1000) };
        var parts = string.Join(',', rings.Select(ring => $"[{ring}]"));
        Write("a.json", Area("A", $$"""{"type":"MultiPolygon","coordinates":[{{parts}}]}"""));
        Solve("solve ~a.json -p 1");
        Assert.Equal(Lon(1000), AreaValues("lon")["A"], 1e-5);
    }
}
