namespace Adss.Core.Solving.Shortcuts;

/// <summary>What a <see cref="SellerBound"/> found.</summary>
/// <param name="Chosen">For each candidate, whether the relaxation chose them.</param>
/// <param name="IfSwitched">For each, the bound if that were the other way round.</param>
/// <param name="Shares">For each, the share of the steps in which they were chosen.</param>
internal sealed record Estimate(double Bound, bool[] Chosen, double[] IfSwitched, double[] Shares);

/// <summary>
/// A Lagrangian bound on a <see cref="SellerChoice"/>, under coverage once. Some prices turn the tender into a worth
/// for each seller, and the best sellers are then simply picked. Any prices give a true bound, and deflected
/// subgradient steps move them towards the highest.
/// </summary>
internal abstract class SellerBound(SellerChoice choice)
{
    // How much of the last direction is kept, and how the pace grows after a rise and shrinks after none.
    private const double Memory = 0.8, Faster = 1.1, Slower = 0.95, FirstPace = 1.5, LastPace = 0.002;

    // Steps aim a little past the target, or they would shrink to nothing before they reach it; but never far.
    private const double Overshoot = 1e-4, FarthestAim = 0.03;

    // More than the rounding of any sum, as a share of its terms.
    private const double Rounding = 1e-12;

    public SellerChoice Choice => choice;

    /// <summary>About how many numbers have been looked at.</summary>
    public long Work { get; protected set; }

    /// <summary>For each price, the size of its steps.</summary>
    protected abstract double[] Sizes { get; }

    /// <summary>About what an award costs, in size.</summary>
    protected abstract double Total { get; }

    /// <summary>So many of the prices, the first, may be negative.</summary>
    protected abstract int SignedPrices { get; }

    public abstract double[] FirstPrices();

    /// <summary>Moves the prices to the best ones found, and stops once the bound passes the target.</summary>
    /// <param name="places">For each candidate, whether they are chosen; null while that is open.</param>
    public Estimate Raise(double[] prices, bool?[] places, double target, int steps, CancellationToken cancel)
    {
        double[] trial = [.. prices], direction = new double[prices.Length];
        double[] worths = new double[places.Length], shares = new double[places.Length], bestWorths = [.. worths];
        var fewest = Math.Max(choice.Fewest, Prepare(trial, places));
        var (best, bestRest, pace, step) = (double.NegativeInfinity, 0.0, FirstPace, 0);
        var chosen = new bool[places.Length];
        while (step < steps && best <= target && pace > LastPace)
        {
            cancel.ThrowIfCancellationRequested();
            step++;
            var rest = Relax(trial, places, worths);
            rest -= Rounding * (Math.Abs(rest) + worths.Sum(Math.Abs));
            var bound = rest + Pick(worths, Ranked(worths), places, fewest, chosen);
            pace *= bound > best ? Faster : Slower;
            if (bound > best)
            {
                (best, bestRest) = (bound, rest);
                trial.CopyTo(prices, 0);
                worths.CopyTo(bestWorths, 0);
            }
            for (var seller = 0; seller < shares.Length; seller++)
                shares[seller] += chosen[seller] ? 1 : 0;
            if (best > target)
                break;
            AddSlope(direction, trial, places, chosen);
            if (!Move(trial, direction, pace * Math.Min(target - best + (Overshoot * Total), FarthestAim * Total)))
                break;
        }

        var (ranked, switched) = (Ranked(bestWorths), (bool?[])[.. places]);
        Pick(bestWorths, ranked, places, fewest, chosen);
        return new(best, chosen, [.. places.Select(IfSwitched)], Array.ConvertAll(shares, share => share / step));

        double IfSwitched(bool? place, int seller)
        {
            if (place is not null || best > target)
                return best;
            switched[seller] = !chosen[seller];
            var bound = bestRest + Pick(bestWorths, ranked, switched, fewest, new bool[places.Length]);
            switched[seller] = null;
            return bound;
        }
    }

    /// <summary>Gets ready for these places, and gives the fewest candidates that an award can have.</summary>
    protected abstract int Prepare(double[] prices, bool?[] places);

    /// <summary>Sets what choosing each candidate adds, and gives the rest of the bound.</summary>
    protected abstract double Relax(double[] prices, bool?[] places, double[] worths);

    /// <summary>Adds how the last relaxation's bound changes with each price.</summary>
    protected abstract void AddSlope(double[] direction, double[] prices, bool?[] places, bool[] chosen);

    private static int[] Ranked(double[] worths)
    {
        int[] ranked = [.. Enumerable.Range(0, worths.Length)];
        Array.Sort([.. worths], ranked);
        return ranked;
    }

    private double Pick(double[] worths, int[] ranked, bool?[] places, int fewest, bool[] chosen)
    {
        var (sum, count, capped) = (0.0, 0, 0);
        for (var seller = 0; seller < chosen.Length; seller++)
            Take(seller, places[seller] == true);
        foreach (var seller in ranked)
        {
            var hasRoom = capped < choice.Most || !choice.Sellers[seller].IsCapped;
            if (places[seller] is null && hasRoom && (worths[seller] <= 0 || count < fewest))
                Take(seller, true);
        }
        return count < fewest || capped > choice.Most ? double.PositiveInfinity : sum;

        void Take(int seller, bool isChosen)
        {
            chosen[seller] = isChosen;
            if (!isChosen)
                return;
            (sum, count) = (sum + worths[seller], count + 1);
            capped += choice.Sellers[seller].IsCapped ? 1 : 0;
        }
    }

    private bool Move(double[] prices, double[] direction, double rise)
    {
        var (sizes, signed, norm) = (Sizes, SignedPrices, 0.0);
        for (var k = 0; k < prices.Length; k++)
            norm += k < signed || prices[k] > 0 || direction[k] > 0 ? sizes[k] * direction[k] * direction[k] : 0;
        for (var k = 0; k < prices.Length && norm > 0; k++)
        {
            var moved = prices[k] + (rise / norm * sizes[k] * direction[k]);
            prices[k] = k < signed ? moved : double.MaxNative(0, moved);
            direction[k] *= Memory;
        }
        Work += prices.Length;
        return norm > 0;
    }
}
