namespace Adss.EndToEnd.Tests.Commands;

public class ReproduceCommandTests
{
    [Theory]
    [InlineData("text", @"\n2 +176 \(176\) +8 \(8\) +3\.3856 \(3\.3856\)")]
    [InlineData("markdown", @"\n\| 2 \| 176 \(176\) \| 8 \(8\) \| 3\.3856 \(3\.3856\) \|")]
    [InlineData("json", @"^\{[\s\S]*""label"": ""2"",\s+""figures"": \[\s+\{\s+""ours"": 176,\s+""published"": 176")]
    public async Task Ours_stands_beside_the_published_figure_and_progress_goes_to_standard_error(
        string format, string expected)
    {
        using var run = await AdssProcess.RunAsync(["reproduce", "--only", "example", "--format", format]);

        Assert.Equal(0, run.ExitCode);
        Assert.Matches(expected, run.Output);
        Assert.StartsWith("[1/1, 0:00] Running the worked example.", run.Error, StringComparison.Ordinal);
    }
}
