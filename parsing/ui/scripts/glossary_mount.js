// Gives the page its glossary, and explains the terms in the messages that Streamlit shows.

export default function ({ data: [terms] }) {
  if (shared.glossary) return;
  shared.glossary = new Glossary(terms);
  if (shared.player) explainTerms(shared.player.sentence);
  const explainNotices = () => {
    for (const notice of document.querySelectorAll("div.notice:not([data-explained])")) {
      notice.dataset.explained = "";
      explainTerms(notice);
    }
  };
  new MutationObserver(explainNotices).observe(document.body, { childList: true, subtree: true });
  explainNotices();
}
