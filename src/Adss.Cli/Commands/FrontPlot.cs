using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using Adss.Core.Model;
using Adss.Core.Solving;

namespace Adss.Cli.Commands;

/// <summary>A front as SVG: one panel for each attribute against price.</summary>
internal static class FrontPlot
{
    private const int Width = 760, PanelHeight = 420, TitleHeight = 40;
    private const int Left = 110, Right = Width - 50, Top = 15, Bottom = PanelHeight - 55;
    private const string Ink = "#222", Dot = "#1f5fa8";

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    /// <summary>Refuses a path before the search, not after it.</summary>
    public static void CheckPath(string? path)
    {
        if (path is null)
            return;
        if (!path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase) || Directory.Exists(path))
            throw new InputException("--plot", $"The plot is SVG, so name a file that ends in .svg, not \"{path}\".");
        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
            throw new InputException("--plot", $"The folder of \"{path}\" does not exist.");
    }

    public static XDocument Draw(FrontResult result, Auction auction)
    {
        var points = Enumerable.Range(0, result.Points.Count).Select(result.Points.Point).ToList();
        var panels = Math.Max(1, auction.Attributes.Count - 1);
        var height = TitleHeight + (panels * PanelHeight);
        var title = $"Front of {FrontOutput.Summary(result)}";
        return new(Element(
            "svg",
            [("viewBox", $"0 0 {Width} {height}"), ("role", "img"), ("font-family", "sans-serif"), ("font-size", 12)],
            new XElement(Svg + "title", title),
            Element("rect", [("width", Width), ("height", height), ("fill", "white")]),
            Text(Width / 2, 25, title),
            Enumerable.Range(0, panels).Select(k => Element(
                "g",
                [("transform", $"translate(0 {TitleHeight + (k * PanelHeight)})")],
                Panel(points, auction, Math.Min(k + 1, auction.Attributes.Count - 1))))));
    }

    private static IEnumerable<XElement> Panel(List<Point> points, Auction auction, int j)
    {
        var x = Scale.For([.. points.Select(point => point[0])], Left, Right);
        var y = Scale.For([.. points.Select(point => point[j])], Bottom, Top);
        foreach (var tick in x.Ticks)
        {
            yield return GridLine(x.At(tick), Top, x.At(tick), Bottom);
            yield return Text(x.At(tick), Bottom + 18, Label(tick));
        }
        foreach (var tick in y.Ticks)
        {
            yield return GridLine(Left, y.At(tick), Right, y.At(tick));
            yield return Text(Left - 8, y.At(tick) + 4, Label(tick), "end");
        }
        yield return Text((Left + Right) / 2, Bottom + 42, Caption(auction.Attributes[0]));
        yield return Element(
            "g",
            [("transform", $"translate(18 {(Top + Bottom) / 2}) rotate(-90)")],
            Text(0, 0, Caption(auction.Attributes[j])));

        var dots = points.DistinctBy(point => (x.At(point[0]), y.At(point[j]))).Select(point => Element(
            "circle",
            [("cx", x.At(point[0])), ("cy", y.At(point[j])), ("r", points.Count > 300 ? 1.5 : 3)],
            new XElement(Svg + "title", string.Join("; ", point.Values.Select(Label)))));
        yield return Element("g", [("fill", Dot)], dots);
    }

    private static string Caption(Criterion attribute) =>
        $"{FrontOutput.Heading(attribute)}, {(attribute.Sign > 0 ? "lower" : "higher")} is better";

    private static string Label(decimal value) => value.ToString("#,0.##############", CultureInfo.InvariantCulture);

    private static XElement GridLine(double x1, double y1, double x2, double y2) =>
        Element("line", [("x1", x1), ("y1", y1), ("x2", x2), ("y2", y2), ("stroke", "#ddd")]);

    private static XElement Text(double x, double y, string text, string anchor = "middle") => Element(
        "text",
        [("x", x), ("y", y), ("text-anchor", anchor), ("fill", Ink)],
        string.Concat(text.Where(c => XmlConvert.IsXmlChar(c) || char.IsSurrogate(c))));

    private static XElement Element(string name, (string Name, object Value)[] attributes, params object[] content) =>
        new(Svg + name, attributes.Select(attribute => new XAttribute(attribute.Name, attribute.Value)), content);

    /// <summary>An axis with round ticks, from one pixel to another.</summary>
    private sealed record Scale(decimal[] Ticks, int From, int To)
    {
        public static Scale For(decimal[] values, int from, int to)
        {
            decimal low = values.DefaultIfEmpty().Min(), high = values.DefaultIfEmpty().Max();
            var rough = (high > low ? high - low : Math.Max(1, Math.Abs(low))) / 5;
            var power = (decimal)Math.Pow(10, Math.Floor(Math.Log10((double)rough)));
            var step = new[] { power, 2 * power, 5 * power }.FirstOrDefault(size => size >= rough, 10 * power);
            var first = Math.Floor(low / step);
            var count = Math.Max(2, (int)(Math.Ceiling(high / step) - first) + 1);
            return new([.. Enumerable.Range(0, count).Select(k => (first + k) * step)], from, to);
        }

        public double At(decimal value) =>
            Math.Round(From + ((To - From) * (double)((value - Ticks[0]) / (Ticks[^1] - Ticks[0]))), 1);
    }
}
