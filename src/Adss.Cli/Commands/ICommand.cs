using System.CommandLine;

namespace Adss.Cli.Commands;

/// <summary>One subcommand of <c>adss</c>.</summary>
internal interface ICommand
{
    Command Build();
}
