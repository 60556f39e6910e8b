using static Adss.Sheets.Tests.Samples;

namespace Adss.Sheets.Tests;

public class CurveFileTests
{
    public const string Json = """
        {"curves": [{"seller": "S2", "id": "B1", "items": ["I1"], "costMin": 1, "costMax": 3, "levelMin": 0.2,
          "levelMax": 0.9, "q": 2, "markup": 0.05}]}
        """;

    [Fact]
    public void A_curve_is_read_whole()
    {
        var curve = Assert.Single(CurveFile.Read(Bytes(Json), Dairy, "S2"));

        Assert.Equal(["I1"], curve.Items);
        Assert.Equal(new("S2", "B1", curve.Items, 1, 3, 0.2m, 0.9m, 2, 0.05), curve);
        Assert.Equal("S2", Assert.Single(CurveFile.ReadAll(Bytes(Json), Dairy)).Seller);
    }

    [Theory]
    [InlineData("S2", "S3", "curves[0].seller", "are from \"S2\"")]
    [InlineData("\"costMax\": 3", "\"costMax\": 0.5", "curves[0].costMax", "below \"costMin\"")]
    [InlineData("\"costMax\": 3", "\"costMax\": 99999999999999", "curves[0].costMax", "too large")]
    [InlineData("0.9", "0.1", "curves[0].levelMax", "below \"levelMin\"")]
    [InlineData("\"q\": 2", "\"q\": 0.5", "curves[0].q", "from 1")]
    [InlineData("0.05", "-1", "curves[0].markup", "share")]
    public void A_fault_names_its_field(string from, string to, string place, string cause) => AssertRefused(
        () => CurveFile.Read(Bytes(Json.Replace(from, to, StringComparison.Ordinal)), Dairy, "S2"), place, cause);
}
