using Adss.Service.Tests.Support;

namespace Adss.Service.Tests.Auctions;

public class AnsweringTests
{
    [Theory]
    [InlineData("lin-u", "S2 B1", 1)]
    [InlineData("adaptive", "S2 B1", 1)]
    [InlineData("adaptive", "S1 B1", 0.01)]
    public async Task The_answers_decide_whether_quality_is_worth_its_price(
        string strategy, string winner, decimal rate)
    {
        var tender = Tenders.Of(strategy: strategy)
            .With("attributes", new[] { new { id = "price" }, new { id = "defect_rate" } });
        var auction = await (await TestStorage.SharedServiceAsync()).OpenAsync(tender);
        await auction.BidAsync("S1", 1, "B1,I1,100,5");
        await auction.BidAsync("S2", 1, "B1,I1,101,0.1");

        var award = await auction.FinishAsync(
            1, values => (decimal)values["price"]! + (rate * (decimal)values["defect_rate"]!));

        Assert.Equal([winner], TestAuction.Winners(award));
    }

    [Fact]
    public async Task An_answer_is_taken_once_and_its_question_is_never_served_again()
    {
        var auction = await AskingAsync();
        var question = await auction.QuestionAsync();
        var path = $"questions/{question["id"]}/answer";
        (await auction.Buyer.PostAsync(path, """{"preferred": []}""")).Expect(400, "preferred");
        (await auction.Buyer.PostAsync(path, """{"preferred": ["A", "Z"]}""")).Expect(400, "preferred[1]");
        (await auction.Buyer.PostAsync("questions/q1/answer", """{"preferred": ["A"]}""")).Expect(404);

        var replies = await Task.WhenAll(Enumerable.Range(0, 6).Select(sender =>
            auction.Buyer.PostAsync(path, new { preferred = new[] { sender % 2 == 0 ? "A" : "B" } })));

        Assert.DoesNotContain(
            $"\"id\":\"{question["id"]}\"", (await auction.Buyer.GetAsync("question")).Text, StringComparison.Ordinal);
        Assert.Equal([200, 200, 200, 409, 409, 409], replies.Select(reply => reply.Status).Order());
        var receipt = Assert.Single(replies.Where(reply => reply.Status == 200).DistinctBy(reply => reply.Text));
        Assert.Equal(1, (int)(await auction.Team.ReadAsync())["questionsAnswered"]!);
        await auction.DecideAsync();
        var again = await auction.Buyer.PostAsync(path, new { preferred = receipt.Json["preferred"] });
        Assert.Equal(receipt.Text, again.Expect(200).Text);
    }

    [Fact]
    public async Task The_last_answer_can_be_taken_back_until_the_guidance_goes_out()
    {
        var auction = await AskingAsync();
        var first = await auction.QuestionAsync();
        (await auction.AnswerAsync(first, values => -TestAuction.Linear(values))).Expect(200);
        var second = await auction.QuestionAsync();
        Assert.Equal((string)first["id"]!, (string)second["canTakeBack"]!);

        (await auction.Buyer.DeleteAsync($"questions/{first["id"]}/answer")).Expect(204);
        (await auction.Buyer.DeleteAsync($"questions/{first["id"]}/answer")).Expect(204);

        var again = await auction.QuestionAsync();
        Assert.Equal(first["options"]!.ToJsonString(), again["options"]!.ToJsonString());
        Assert.Null(again["canTakeBack"]);
        (await auction.AnswerAsync(second)).Expect(409, "no longer open");
        (await auction.AnswerAsync(first)).Expect(409, "no longer open");
        await auction.DecideAsync();
        var answers = (await auction.Buyer.ReadAsync("answers")).AsArray();
        Assert.Equal((string)again["id"]!, (string)answers[0]!["question"]!);
        (await auction.Buyer.DeleteAsync($"questions/{answers[^1]!["question"]}/answer")).Expect(409, "guidance");
        Assert.Equal(answers.Count + 2, (await auction.AssertVerifiesAsync()).Questions);
    }

    [Fact]
    public async Task The_buyer_sees_how_many_questions_remain_and_what_her_answers_say()
    {
        var auction = await AskingAsync("adaptive");

        Assert.InRange((int)(await auction.QuestionAsync())["remaining"]!, 0, 20);
        (await auction.Buyer.GetAsync("findings")).Expect(204);
        await auction.DecideAsync();

        var findings = await auction.Buyer.ReadAsync("findings");
        Assert.Contains("defect", findings["findings"]!.ToJsonString(), StringComparison.Ordinal);
        Assert.Equal("defect_rate", (string)findings["rates"]![0]!["attribute"]!);
        Assert.InRange((double)findings["confidence"]!, 0, 1);
        Assert.Equal(findings.ToJsonString(), (await auction.Team.ReadAsync("findings")).ToJsonString());
    }

    [Theory]
    [InlineData("lin-u")]
    [InlineData("adaptive")]
    public async Task The_buyer_is_asked_no_more_than_the_teams_budget(string strategy)
    {
        var auction = await AskingAsync(strategy, budget: 1, rounds: 1);

        Assert.True((int?)(await auction.QuestionAsync())["remaining"] is null or 0);
        var ended = await auction.DecideAsync();

        Assert.Equal(("awarded", 1), ((string)ended["status"]!, (int)ended["questionsAnswered"]!));
    }

    [Fact]
    public async Task Options_of_a_list_can_be_left_undecided_and_those_of_a_pair_cannot()
    {
        var (list, pair) = (await AskingAsync("all-e"), await AskingAsync());
        static async Task<Reply> AnswerAsync(TestAuction auction, string question, params string[] undecided) =>
            await auction.Buyer.PostAsync($"questions/{question}/answer", new { preferred = new[] { "A" }, undecided });
        var id = (string)(await list.QuestionAsync())["id"]!;

        (await AnswerAsync(pair, (string)(await pair.QuestionAsync())["id"]!, "B")).Expect(400, "for lists");
        (await AnswerAsync(list, id, "A")).Expect(400, "cannot also be undecided");
        (await AnswerAsync(list, id, "B", "Z")).Expect(400, "undecided[1]");
        (await AnswerAsync(list, id, "C", "B")).Expect(200);
        (await AnswerAsync(list, id, "B", "C")).Expect(200);
        (await AnswerAsync(list, id)).Expect(409, "answered otherwise");

        Assert.Equal("""["B","C"]""", (await list.Team.ReadAsync("answers"))[0]!["undecided"]!.ToJsonString());
    }

    private static async Task<TestAuction> AskingAsync(string strategy = "lin-u", int? budget = null, int rounds = 2)
    {
        var auction = await (await TestStorage.SharedServiceAsync())
            .OpenAsync(Tenders.Thesis(strategy, rounds).With("questionBudget", budget));
        await auction.BidAsync("S1", 1, "A,I1|I2|I3|I4|I5,1,9", "B,I1|I2|I3|I4|I5,2,5", "C,I1|I2|I3|I4|I5,3,3");
        await auction.BidAsync("S2", 1, "D,I1|I2|I3|I4|I5,5,2", "E,I1|I2|I3|I4|I5,9,1");
        await auction.CloseAsync(1);
        return auction;
    }
}
