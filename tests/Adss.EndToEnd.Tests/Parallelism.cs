// These tests spend most of their time waiting for other processes, and for leases to run out.
[assembly: CollectionBehavior(MaxParallelThreads = 4)]
