using System.Collections.Concurrent;
using Grpc.Core;
using Microsoft.DurableTask.Protobuf;

namespace Adss.EndToEnd.Tests.Functions;

/// <summary>Plays the host's end of the durable client, and records what the app asks of it.</summary>
internal sealed class PlayedDurableExtension : TaskHubSidecarService.TaskHubSidecarServiceBase
{
    public ConcurrentDictionary<string, CreateInstanceRequest> Started { get; } = new();

    public ConcurrentQueue<RaiseEventRequest> Raised { get; } = new();

    public override Task<CreateInstanceResponse> StartInstance(CreateInstanceRequest request, ServerCallContext context)
    {
        Started[request.InstanceId] = request;
        return Task.FromResult(new CreateInstanceResponse { InstanceId = request.InstanceId });
    }

    public override Task<RaiseEventResponse> RaiseEvent(RaiseEventRequest request, ServerCallContext context)
    {
        Raised.Enqueue(request);
        return Task.FromResult(new RaiseEventResponse());
    }

    public override Task<GetInstanceResponse> GetInstance(GetInstanceRequest request, ServerCallContext context)
    {
        var state = new OrchestrationState
        {
            InstanceId = request.InstanceId,
            OrchestrationStatus = OrchestrationStatus.Running,
            CreatedTimestamp = new(),
            LastUpdatedTimestamp = new(),
        };
        return Task.FromResult(
            new GetInstanceResponse { Exists = Started.ContainsKey(request.InstanceId), OrchestrationState = state });
    }
}
