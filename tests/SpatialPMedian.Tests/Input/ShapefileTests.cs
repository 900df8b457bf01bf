using System.Text;
using static SpatialPMedian.Tests.Input.Shapefiles;

namespace SpatialPMedian.Tests.Input;

public class ShapefileTests : Desk
{
    private static readonly double[][][] Row =
    [
        [Square(0)],
        [Square(1000)],
        [Square(2000)],
    ];
    private static readonly byte[] People = Table("ID:C POP:N", ["A|10", "B|20", "C|40"]);

    private void Save(byte[] table, double[][][] polygons = null, int gap = 0)
    {
        var (shp, shx) = Shapes(polygons ?? Row, gap);
        _ = (Write("a.shp", shp), Write("a.shx", shx), Write("a.dbf", table), Write("a.prj", Wgs84));
    }

    [Fact]
    public void Sidecars_may_be_in_another_case_and_only_the_table_is_needed()
    {
        _ = (Write("Wards.SHP", Shapes(Row).Shp), Write("WARDS.dbf", People));
        Assert.Equal(70, (double)Solve("solve ~Wards.SHP -p 1")["total_demand"]);
        Assert.Equal(["crs-assumed"], WarningCodes);
    }

    [Fact]
    public void Gaps_between_records_unclosed_rings_and_deleted_rows_lose_nothing_else()
    {
        Save(
            Table("ID:C POP:N", ["A|10", "*X|999", "B|20", "C|40"]),
            [
                [Square(0)[..8]],
                [Square(9000)],
                [Square(1000)],
                [Square(2000)],
            ],
            gap: 12
        );
        Assert.Equal(70, (double)Solve("solve ~a.shp -p 1")["total_demand"]);
        Assert.Equal(["A-B", "B-C"], Links());
    }

    [Fact]
    public void A_hole_is_a_hole_whichever_way_it_winds_and_an_island_in_it_is_ground()
    {
        Save(
            Table("ID:C POP:N", ["A|1"]),
            [
                [Square(1000, 1000, 3000), Square(0, 0, 5000), Square(2000, 2000)],
            ]
        );
        Solve("solve ~a.shp -p 1");
        Assert.Equal(25 - 9 + 1, (double)Layer("service_areas")[0]["area_km2"], 1e-4);
    }

    [Theory]
    [InlineData(0x03)]
    [InlineData(0x30)]
    [InlineData(0x83)]
    public void Repeated_names_memos_bad_dates_and_odd_numbers_are_read(byte version)
    {
        Save(
            Table(
                "ID:C POP:N POP:N NOTE:M DAY:D",
                ["A|1|12,5|7|00000000", "B|1|12.5|8|2020", "C|1|9999999999|9|x"],
                version: version
            )
        );
        Assert.Equal(10_000_000_024, (double)Solve("solve ~a.shp --demand POP_1 -p 1")["total_demand"]);
    }

    [Theory]
    [InlineData("ANSI 1252", 0, 1252, "Besançon")]
    [InlineData("88591", 0, 1252, "Besançon")]
    [InlineData("ISO-8859-2", 0, 28592, "Łódź")]
    [InlineData("1251\r\n", 0, 1251, "Тверь")]
    [InlineData("SJIS", 0, 932, "鳥取市")]
    [InlineData("utf8", 0x57, 65001, "Łódź")]
    [InlineData("", 0x57, 1252, "Besançon")]
    [InlineData("", 0x03, 65001, "Łódź")]
    [InlineData("", 0xC9, 1251, "Тверь")]
    [InlineData("", 0x57, 1252, "Norðurþing og Ísafjörður")]
    [InlineData("", 0x57, 1252, "Cœuvres Œuilly ½")]
    public void A_declared_encoding_is_honoured(string cpg, byte language, int codePage, string name)
    {
        Save(Table("ID:C POP:N", ["A|1", "B|1", $"{name}|9"], CodePage(codePage), language));
        if (cpg != "")
            Write("a.CPG", cpg);
        Solve("solve ~a.shp -p 1");
        Assert.Equal([name], StationIds);
        Assert.Empty(WarningCodes);
    }

    [Theory]
    [InlineData(0x57, 1251, "Центральный")]
    [InlineData(0x57, 1250, "Dolnośląskie Łódzkie")]
    [InlineData(0x57, 936, "北京市朝阳区")]
    [InlineData(0x03, 1251, "Новгородская область")]
    public void A_table_marked_as_ANSI_or_wrongly_as_Western_is_guessed(byte language, int codePage, string name)
    {
        Save(Table("ID:C POP:N", ["A|1", "B|1", $"{name}|9"], CodePage(codePage), language));
        Solve("solve ~a.shp -p 1");
        Assert.Equal([name], StationIds);
        Assert.Equal(["encoding-guessed"], WarningCodes);
    }

    [Theory]
    [InlineData(1252, "Besançon Köln Évry")]
    [InlineData(1252, "Conceição Forlì Tromsø")]
    [InlineData(932, "鳥取市立川町 倉吉市みどり町 米子市東福原")]
    [InlineData(1251, "Новгородская Псковский Тверская")]
    [InlineData(932, "立川町１丁目 立川町２丁目 立川町３丁目")]
    [InlineData(936, "北京市朝阳区 上海市黄浦区 广州市天河区")]
    [InlineData(1253, "Αττική Θεσσαλία Κρήτη")]
    [InlineData(1250, "Dolnośląskie Łódzkie Świętokrzyskie")]
    [InlineData(949, "서울특별시 부산광역시 대구광역시")]
    public void An_undeclared_encoding_is_guessed_with_a_warning_and_can_be_overridden(int codePage, string names)
    {
        Save(Table("ID:C POP:N", [.. names.Split(' ').Select(name => name + "|1")], CodePage(codePage)));
        Solve("solve ~a.shp -p 3");
        Assert.Equal(names.Split(' '), StationIds);
        Assert.Equal(["encoding-guessed"], WarningCodes);
        Solve($"solve ~a.shp -p 3 --encoding cp{codePage}");
        Assert.Empty(WarningCodes);
    }

    [Fact]
    public void One_rare_character_does_not_hide_an_encoding()
    {
        string[] names = ["深﨏", .. Enumerable.Range(0, 120).Select(k => $"鳥取市立川町{k}丁目")];
        Save(
            Table("ID:C POP:N", [.. names.Select(name => name + "|1")], CodePage(932)),
            [.. names.Select((_, k) => new[] { Square(1000 * k) })]
        );
        Solve("solve ~a.shp -p 1");
        Assert.Equal(names, AreaValues("demand").Keys);
    }

    [Fact]
    public void A_zip_may_have_folders_litter_and_several_layers()
    {
        var (shp, prj) = (Shapes(Row).Shp, Encoding.ASCII.GetBytes(Wgs84));
        (string, byte[])[] wards =
        [
            ("../data/wards.shp", shp),
            ("../data/wards.DBF", People),
            ("../data/wards.prj", prj),
            ("__MACOSX/data/._wards.shp", [1, 2]),
            ("readme.txt", [65]),
        ];
        _ = (
            Write("in/one.zip", Zip(wards)),
            Write(
                "in/two.zip",
                Zip([.. wards, ("old.shp", shp), ("old.dbf", Table("ID:C POP:N", ["A|1", "B|1", "C|1"]))])
            )
        );
        Assert.Equal(70, (double)Solve("solve ~in/one.zip -p 1")["total_demand"]);
        Run("solve ~in/two.zip -p 1").Refused(2, "--layer", "old", "wards");
        Assert.Equal(3, (double)Solve("solve ~in/two.zip --layer old -p 1")["total_demand"]);
        Assert.False(Directory.Exists(At("data")));
    }

    [Fact]
    public void A_table_that_does_not_match_its_shapes_is_refused()
    {
        Save(Table("ID:C POP:N", ["A|1", "B|1"]));
        Run("solve ~a.shp -p 1").Refused(2, "3 shapes", "2 rows");
        Save(People[..^30]);
        Run("solve ~a.shp -p 1").Refused(2, "cut short");
    }

    [Fact]
    public void An_unknown_datum_is_a_warning()
    {
        Save(People);
        Write("a.prj", Wgs84.Replace("WGS_1984", "Parish_1901").Replace("6378137,298.257223563", "6378388,297"));
        Solve("solve ~a.shp -p 1");
        Assert.Contains("Parish_1901", Warning("datum-unknown"));
    }
}
