using System.Text.Json;
using Adss.EndToEnd.Tests.Functions.Protocol;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Microsoft.DurableTask.Protobuf;

namespace Adss.EndToEnd.Tests.Functions;

/// <summary>Keeps one orchestration's history as the host would, and runs the activities that it schedules.</summary>
internal sealed class PlayedOrchestration(PlayedHost host, CreateInstanceRequest start)
{
    private readonly List<HistoryEvent> history = [];

    public List<string> ActivitiesRun { get; } = [];

    public bool IsComplete { get; private set; }

    /// <summary>Starts it or hands it the events raised since, and goes on until it waits again or ends.</summary>
    public async Task RunAsync()
    {
        List<HistoryEvent> news = history.Count == 0 ? [Started()] : [];
        while (host.Durable.Raised.TryDequeue(out var raised))
            news.Add(new() { EventRaised = new() { Name = raised.Name, Input = raised.Input } });

        while (news.Count > 0)
        {
            var actions = await StepAsync(news);
            news = [];
            foreach (var action in actions)
                news.AddRange(await PerformAsync(action));
        }
    }

    private static HistoryEvent Stamped(HistoryEvent happening, int id = -1)
    {
        (happening.EventId, happening.Timestamp) = (id, Timestamp.FromDateTimeOffset(DateTimeOffset.UtcNow));
        return happening;
    }

    private HistoryEvent Started() => new()
    {
        ExecutionStarted = new()
        {
            Name = start.Name,
            Version = start.Version,
            OrchestrationInstance = new() { InstanceId = start.InstanceId, ExecutionId = Guid.NewGuid().ToString() },
        },
    };

    private async Task<IList<OrchestratorAction>> StepAsync(List<HistoryEvent> news)
    {
        var request = new OrchestratorRequest
        {
            InstanceId = start.InstanceId,
            PastEvents = { history },
            NewEvents = { news.Prepend(new() { OrchestratorStarted = new() }).Select(happening => Stamped(happening)) },
        };
        var reply = await host.InvokeAsync(start.Name, new Data { Text = request.ToByteString().ToBase64() });
        history.AddRange(request.NewEvents);
        return OrchestratorResponse.Parser.ParseFrom(Convert.FromBase64String(reply!.Text)).Actions;
    }

    private async Task<HistoryEvent[]> PerformAsync(OrchestratorAction action)
    {
        if (action.ScheduleTask is { } task)
        {
            history.Add(
                Stamped(new() { TaskScheduled = new() { Name = task.Name, Version = task.Version } }, action.Id));
            ActivitiesRun.Add(task.Name);
            // The engine wraps an activity's input in an array, and the host hands on the one element as JSON.
            var input = JsonSerializer.Deserialize<JsonElement[]>(task.Input)!.Single().GetRawText();
            var result = await host.InvokeAsync(task.Name, new Data { Text = input });
            return [new() { TaskCompleted = new() { TaskScheduledId = action.Id, Result = result!.Json } }];
        }
        if (action.CreateTimer is { } timer)
        {
            history.Add(Stamped(new() { TimerCreated = new() { FireAt = timer.FireAt } }, action.Id));
            return [];
        }
        if (action.CompleteOrchestration.OrchestrationStatus == OrchestrationStatus.ContinuedAsNew)
        {
            history.Clear();
            return [Started()];
        }
        Assert.True(
            action.CompleteOrchestration.OrchestrationStatus == OrchestrationStatus.Completed, action.ToString());
        IsComplete = true;
        return [];
    }
}
