namespace Adss.Service.Workflow;

internal sealed class Housekeeping(IWorkflowClient client)
{
    public Task RunAsync(CancellationToken cancel) => client.IsRunningAsync("health", cancel);
}
