using Adss.Cli.Commands;

namespace Adss.EndToEnd.Tests.Commands;

public sealed class CommandLineTests
{
    public static TheoryData<string> CommandNames =>
        [.. CommandTable.Build().Subcommands.Select(command => command.Name)];

    [Theory]
    [MemberData(nameof(CommandNames))]
    public void A_commands_help_ends_with_examples_that_parse(string name)
    {
        var root = CommandTable.Build();
        var examples = Examples.Of(root.Subcommands.Single(command => command.Name == name));
        using var help = new StringWriter();

        root.Parse([name, "--help"]).Invoke(new() { Output = help });

        Assert.NotEmpty(examples);
        foreach (var example in examples)
        {
            Assert.Contains(example, help.ToString(), StringComparison.Ordinal);
            var words = example[example.IndexOf($"adss {name}", StringComparison.Ordinal)..]["adss ".Length..];
            // The files that an example names need not exist here.
            var errors = root.Parse(words.Split(" > ")[0]).Errors.Select(error => error.Message);
            Assert.DoesNotContain(errors, error => !error.Contains("does not exist", StringComparison.Ordinal));
        }
    }

    [Fact]
    public async Task The_version_is_printed()
    {
        using var run = await AdssProcess.RunAsync(["--version"]);

        Assert.Equal(0, run.ExitCode);
        Assert.Matches(@"^\d+\.\d+\.\d+", run.Output);
    }

    [Theory]
    [InlineData("frobnicate", "frobnicate")]
    [InlineData("serve --port many", "many")]
    [InlineData("serve --port 70000", "70000 is not a port")]
    [InlineData("demo --format xml", "xml")]
    public async Task Bad_arguments_give_status_2_and_a_message_on_standard_error(string arguments, string expected)
    {
        using var run = await AdssProcess.RunAsync(arguments.Split(' '));

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(expected, run.Error, StringComparison.Ordinal);
    }
}
