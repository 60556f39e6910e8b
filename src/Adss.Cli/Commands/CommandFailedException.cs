namespace Adss.Cli.Commands;

/// <summary>A failure that is not the input's fault: exit status 1, and the message without a trace.</summary>
internal sealed class CommandFailedException(string message, Exception? cause = null) : Exception(message, cause);
