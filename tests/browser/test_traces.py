from playwright.sync_api import expect


def test_a_question_is_linked_to_its_gap(visit):
    app = visit("treebank")
    app.click("With traces")
    expect(app.page.get_by_text("Sentence 13", exact=True)).to_be_visible()
    expect(app.page.locator(".notice.task")).to_have_text("eat(Tim, what)")
    expect(app.page.locator("[data-figure=link0]")).to_be_in_viewport(ratio=0.99)
    app.page.locator(".st-key-toolbar").get_by_text("Dependencies").click()
    expect(app.page.get_by_text("Sentence 1", exact=True)).to_be_visible()


def test_an_uploaded_tree_with_a_chain_and_a_missing_antecedent(visit):
    app = visit("treebank")
    app.choose("Treebank", "Your treebank")
    tree = "(S (NP-SBJ-1 Ann) (VP seems (S (NP-SBJ-2 *-1) (VP to (VP be (VP sent (NP *-2) {}))))))"
    app.upload("bank.ptb", tree.format("(NP *-9)").encode())
    expect(app.page.locator(".notice.task")).to_have_text("seem(send(*someone*, Ann, ?))")
    expect(app.page.locator("[data-figure^=link]")).to_have_count(2)
    expect(app.page.get_by_role("row", name="*-9")).to_contain_text("no phrase has its index")
