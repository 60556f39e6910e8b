using System.CommandLine;
using Adss.Cli.Commands;
using Adss.Core.Model;

var root = new RootCommand("Multi-attribute procurement auctions.");
foreach (var type in typeof(ICommand).Assembly.GetTypes().Where(t => t.IsClass && t.IsAssignableTo(typeof(ICommand))))
    root.Add(((ICommand)Activator.CreateInstance(type)!).Build());

var parsed = root.Parse(args);
try
{
    var status = await parsed.InvokeAsync(new() { EnableDefaultExceptionHandler = false });
    return parsed.Errors.Count > 0 ? 2 : status;
}
catch (InputException refused)
{
    Console.Error.WriteLine(refused.Message);
    return 2;
}
