package org.hoardlab.prefetching.links;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.select.NodeVisitor;

/**
 * A document's text and its links within the site.
 *
 * @param tokens words as written, with marks for the ends of sentences and blocks
 * @param links by target in order of first appearance, each with all of its anchors
 */
record HtmlPage(List<String> tokens, Map<String, List<Span>> links) {
  private static final String SENTENCE_END = ".";
  private static final String BLOCK_END = "\n";
  private static final Pattern TOKEN = Pattern.compile("\\p{L}[\\p{L}\\p{M}]*|\\.");

  /** A range of tokens, the end excluded. */
  record Span(int start, int end) {}

  static HtmlPage parse(String url, String html) {
    Site site = new Site(url);
    Collector collector = new Collector(site);
    Jsoup.parse(html, site.base()).traverse(collector);
    site.locate(site.base()).ifPresent(collector.links::remove);
    return new HtmlPage(collector.tokens, collector.links);
  }

  static boolean isWord(String token) {
    return !token.equals(SENTENCE_END) && !token.equals(BLOCK_END);
  }

  /** The words of plain text. */
  static Stream<String> words(String text) {
    return tokens(text).filter(HtmlPage::isWord);
  }

  Stream<String> words(Span span) {
    return tokens.subList(span.start, span.end).stream().filter(HtmlPage::isWord);
  }

  /** An anchor with up to {@code words} words on each side, within its paragraph, cell or item. */
  Span around(Span anchor, int words) {
    return new Span(reach(anchor.start - 1, -1, words) + 1, reach(anchor.end, 1, words));
  }

  private int reach(int from, int step, int words) {
    int at = from;
    for (int taken = 0; taken < words && at >= 0 && at < tokens.size(); at += step) {
      if (tokens.get(at).equals(BLOCK_END)) {
        break;
      }
      taken += isWord(tokens.get(at)) ? 1 : 0;
    }
    return at;
  }

  private static Stream<String> tokens(String text) {
    return TOKEN.matcher(text).results().map(MatchResult::group);
  }

  private static final class Collector implements NodeVisitor {
    private final Site site;
    private final List<String> tokens = new ArrayList<>();
    private final Map<String, List<Span>> links = new LinkedHashMap<>();
    private final Deque<Integer> openAnchors = new ArrayDeque<>();

    Collector(Site site) {
      this.site = site;
    }

    @Override
    public void head(Node node, int depth) {
      if (node instanceof TextNode text) {
        tokens(text.getWholeText()).forEach(tokens::add);
      } else if (node instanceof Element element) {
        markBlock(element);
        if (isLink(element)) {
          openAnchors.push(tokens.size());
        }
        tokens(element.attr("alt")).forEach(tokens::add);
      }
    }

    @Override
    public void tail(Node node, int depth) {
      if (node instanceof Element element) {
        if (isLink(element)) {
          Span anchor = new Span(openAnchors.pop(), tokens.size());
          site.locate(element.absUrl("href"))
              .ifPresent(url -> links.computeIfAbsent(url, key -> new ArrayList<>()).add(anchor));
        }
        markBlock(element);
      }
    }

    private void markBlock(Element element) {
      if (element.isBlock()) {
        tokens.add(BLOCK_END);
      }
    }

    private static boolean isLink(Element element) {
      return (element.nameIs("a") || element.nameIs("area")) && element.hasAttr("href");
    }
  }
}
